package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.gif.GifOptimizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Locale;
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
  void aSecondGifIsNotTakenForAnOutputWithoutAWarning() throws IOException {
    Path other = Files.copy(Path.of("samples/gif/bounce.gif"), folder.resolve("b.gif"));
    Run run = Run.of("optimize", SUNSET, other);

    assertThat(run.exit()).isOne();
    assertThat(run.err())
        .contains("both files, add --in-place or --out-dir", "--force, it is lost");
    assertThat(Run.of("optimize", SUNSET, other, other, "--force").exit()).isEqualTo(2);
    assertThat(Run.of("optimize", folder, other, "--force").exit()).isEqualTo(2);
    assertThat(other).hasSameBinaryContentAs(Path.of("samples/gif/bounce.gif"));
  }

  @Test
  void aFolderIsMirroredAndABadFileStopsNoOther() throws IOException {
    Path in = Files.createDirectories(folder.resolve("in/deep")).getParent();
    Files.copy(SUNSET, in.resolve("deep/a.GIF"));
    Files.writeString(in.resolve("bad.gif"), "GIF89a");
    Files.writeString(in.resolve("notes.txt"), "notes");

    Run run = Run.of("optimize", in, SUNSET, "--out-dir", folder.resolve("out"));

    assertThat(run.exit()).isOne();
    assertThat(run.err()).hasLineCount(1).contains("bad.gif");
    assertThat(run.out()).startsWith("2 optimized, 1 failed, 1 skipped as not GIFs; 11,130 to ");
    byte[] optimized = new GifOptimizer().optimize(Files.readAllBytes(SUNSET));
    assertThat(folder.resolve("out/deep/a.GIF")).hasBinaryContent(optimized);
    assertThat(folder.resolve("out/sunset.gif")).hasBinaryContent(optimized);
    assertThat(Run.of("optimize", SUNSET, "--out-dir", folder.resolve("out")).err())
        .contains("--force");
  }

  @Test
  void twoInputsDoNotShareAnOutput() throws IOException {
    Path twin = Files.copy(Path.of("samples/gif/bounce.gif"), folder.resolve("sunset.gif"));
    Run run = Run.of("optimize", SUNSET, twin, "--out-dir", folder.resolve("out"), "--force");

    assertThat(run.out()).startsWith("0 optimized, 2 failed");
  }

  @Test
  void inPlaceEachFileIsOptimizedOnceAndOnlyIfThatHelps() throws IOException {
    Path file = Files.copy(SUNSET, folder.resolve("a.gif"));
    Path link = Files.createSymbolicLink(folder.resolve("link.gif"), file);

    assertThat(Run.of("optimize", folder, file, "--in-place", "--lossy", 60).out())
        .startsWith("1 optimized, 0 failed");
    assertThat(link)
        .isSymbolicLink()
        .hasBinaryContent(new GifOptimizer().withLossy(60).optimize(Files.readAllBytes(SUNSET)));

    Run.of("optimize", file, "--in-place");
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(Run.of("optimize", file, "--in-place").exit()).isZero();
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }

  @Test
  void aTerminalGetsTheSizesAndTheLevel() throws IOException {
    Path out = folder.resolve("out.gif");
    String lossless = Run.watched(new byte[0], "optimize", SUNSET, out).err();
    assertThat(lossless)
        .contains(String.format(Locale.ROOT, "5,565 to %,d bytes", Files.size(out)), "lossless");

    assertThat(Run.watched(new byte[0], "optimize", SUNSET, out, "--force", "--lossy", 90).err())
        .contains("lossy level 90")
        .doesNotContain("--resize");
    assertThat(
            Run.watched(new byte[0], "optimize", SUNSET, out, "--force", "--max-size", 1000).err())
        .contains("lossy level 1", "giftiff convert with a lower --fps");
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
