package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Synthetic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever stops a command, the old output stays and no temporary file does. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class OutputFaultsTest {
  @TempDir Path folder;
  @TempDir Path inputs;

  private Path photo() throws IOException {
    return Files.write(
        inputs.resolve("photo.tif"),
        Plugins.OURS.write("tiff", Synthetic.image(500, 400, true), null));
  }

  private void assertOnlyTheOldFileIsLeft(Path out) throws IOException {
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly(out.getFileName().toString());
  }

  /** A limit on file size fails a write just as a full disk does. */
  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.gif", "out.png"})
  void aFullDisk(String name) throws Exception {
    Path out = Files.writeString(folder.resolve(name), "old");
    Stream<Object> limited =
        Stream.of("sh", "-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh");
    Processes.Result result =
        Processes.run(
            Stream.concat(
                    limited,
                    Stream.of(
                        Processes.java("256m", Main.class, "convert", photo(), out, "--force")))
                .toArray());
    assertThat(result.exit()).isOne();
    assertThat(result.err()).contains(name + ": File too large").hasLineCount(1);
    assertOnlyTheOldFileIsLeft(out);
  }

  /** -Dinterrupts=200 tries so many moments, from the temporary file's creation on. */
  static IntStream delays() {
    return IntStream.range(0, Integer.getInteger("interrupts", 2))
        .map(run -> run % 2 == 0 ? 0 : run);
  }

  @ParameterizedTest
  @MethodSource("delays")
  void anInterrupt(int millis) throws Exception {
    Path out = Files.writeString(folder.resolve("out.tif"), "old");
    // It waits for its second input, with the first page written.
    Process process = start("convert", photo(), "-", out, "--force");
    while (folder.toFile().list().length < 2 && process.isAlive()) {
      Thread.sleep(1);
    }
    Thread.sleep(millis);
    process.toHandle().destroy(); // the JVM treats SIGTERM as it does Ctrl-C
    assertThat(process.waitFor()).isGreaterThan(128);
    assertOnlyTheOldFileIsLeft(out);
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    Process process = start("convert", photo(), "-", "--to", "tiff");
    process.getInputStream().close();
    assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEmpty();
    assertThat(process.waitFor()).isOne();
  }

  @Test
  void aBadSecondInput() throws Exception {
    Path out = Files.writeString(folder.resolve("out.tif"), "old");
    assertThat(
            Run.of("convert", photo(), "samples/quirks/cut-in-first-frame.gif", out, "--force")
                .err())
        .contains("cut-in-first-frame.gif");
    assertOnlyTheOldFileIsLeft(out);
  }

  private static Process start(Object... args) throws IOException {
    return new ProcessBuilder(
            Stream.of(Processes.java("256m", Main.class, args)).map(String::valueOf).toList())
        .start();
  }
}
