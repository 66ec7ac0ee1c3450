package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.gif.GifOptimizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeCommandTest {
  private static final Path SUNSET = Path.of("samples/gif/sunset.gif");

  @TempDir Path folder;

  @Test
  void aFileIsOptimizedInPlaceOnlyWithForce() throws IOException {
    Path file = Files.copy(SUNSET, folder.resolve("a.gif"));

    Run refused = Run.of("optimize", file, file);
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err()).contains("--force");
    assertThat(file).hasSameBinaryContentAs(SUNSET);

    assertThat(Run.of("optimize", file, file, "--force").exit()).isZero();
    assertThat(file).hasBinaryContent(new GifOptimizer().optimize(Files.readAllBytes(SUNSET)));
  }

  @Test
  void pipesAndLossyWork() throws IOException {
    byte[] gif = Files.readAllBytes(SUNSET);

    Run run = Run.piped(gif, "optimize", "-", "-", "--lossy", 60);

    assertThat(run.err()).isEmpty();
    assertThat(run.bytes()).isEqualTo(new GifOptimizer().withLossy(60).optimize(gif));
  }

  @Test
  void aFileThatIsNoGifLeavesNothingBehind() {
    Run run = Run.of("optimize", "LICENSE", folder.resolve("out.gif"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("LICENSE", "does not begin with \"GIF\"");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBrokenRuleIsAWarning() {
    Run run = Run.of("optimize", "samples/quirks/no-trailer.gif", "-");

    assertThat(run.exit()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("warning", "gif.no-trailer");
  }

  @Test
  void aBudgetIsMetOrNothingIsWritten() {
    Run met = Run.of("optimize", SUNSET, "-", "--max-size", "3k");
    assertThat(met.bytes()).hasSizeBetween(2500, 3072);
    Run missed = Run.of("optimize", SUNSET, folder.resolve("out.gif"), "--max-size", 40);
    assertThat(missed.exit()).isEqualTo(1);
    assertThat(missed.err()).hasLineCount(1).contains("does not fit 40 bytes", "--resize");
    assertThat(folder).isEmptyDirectory();
    assertThat(Run.of("optimize", SUNSET, "-", "--max-size", "0").exit()).isEqualTo(2);
  }

  @Test
  void aLossyLevelOutOfRangeIsAWrongCall() {
    assertThat(Run.of("optimize", SUNSET, "-", "--lossy", 201).exit()).isEqualTo(2);
  }
}
