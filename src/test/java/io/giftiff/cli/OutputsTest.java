package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Processes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a command's output may go, and who may read it there. */
@EnabledOnOs(OS.LINUX)
class OutputsTest {
  private static final String TEXT = "to be or not to be\n";
  private static final byte[] BYTES = TEXT.getBytes(StandardCharsets.US_ASCII);

  @TempDir Path folder;
  private Path text;
  private Path packed;

  @BeforeEach
  void writeInputs() throws IOException {
    text = Files.writeString(folder.resolve("text"), TEXT);
    packed = folder.resolve("text.Z");
    assertThat(Run.of("compress", "--codec", "lzw-z", text, packed).exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "r--r-----", "rwxrwxrwx"})
  void compressAndDecompressPassOnThePermissions(String mode) throws IOException {
    Files.setPosixFilePermissions(text, PosixFilePermissions.fromString(mode));
    Path copy = folder.resolve("copy");
    Run.of("compress", "--codec", "lz77", "--force", text, packed);
    Run.of("decompress", packed, copy);
    assertThat(copy).hasBinaryContent(BYTES);
    for (Path file : new Path[] {packed, copy}) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo(mode);
    }
  }

  @Test
  void aChartNeverReplacesAFileThatItMeasures() throws IOException {
    Path hard = Files.createLink(folder.resolve("hard"), text);
    Path soft = Files.createSymbolicLink(folder.resolve("soft"), text);
    for (Path chart : new Path[] {text, hard, soft, folder.resolve("./text")}) {
      Run run = Run.of("compare", "--time", 0, packed, text, "--svg", chart, "--force");
      assertThat(run.exit()).isOne();
      assertThat(run.err()).contains(chart + ": is also an input");
      assertThat(chart).hasBinaryContent(BYTES);
    }
  }

  @Test
  void anInputIsNeverAppendedToItself() throws Exception {
    Processes.Result result = shell("giftiff compress --codec lzw-z text - >>text");
    assertThat(result.err()).contains("standard output: is also an input");
    assertThat(text).hasBinaryContent(BYTES);
  }

  @Test
  void devicesAndPipesNeedNoForce() throws Exception {
    assertThat(Run.of("decompress", packed, "/dev/null"))
        .extracting(Run::exit, Run::err)
        .containsExactly(0, "");
    assertThat(Run.of("decompress", packed, "/dev/stdout").out()).isEqualTo(TEXT);
    assertThat(Run.of("decompress", packed, "/dev/full").err()).startsWith("giftiff: /dev/full: ");
    assertThat(
            shell("mkfifo pipe; timeout 60 cat pipe & giftiff decompress text.Z pipe; wait").out())
        .isEqualTo(TEXT);
  }

  @Test
  void aRedirectedStreamIsContinuedAndNotReplaced() throws Exception {
    shell("{ echo one; giftiff decompress text.Z /dev/stderr; echo two; } >log 2>&1");
    assertThat(folder.resolve("log")).hasContent("one\n" + TEXT + "two\n");
  }

  @Test
  void aTerminalGetsTextButBinaryDataOnlyByForce() throws IOException {
    Run refused = Run.watched(BYTES, "compress", "--codec", "lzw-z", "-", "-");
    assertThat(refused.exit()).isOne();
    assertThat(refused.bytes()).isEmpty();
    assertThat(refused.err()).contains("standard output: is a terminal", "--force").hasLineCount(1);
    assertThat(Run.watched(BYTES, "compress", "--codec", "lzw-z", "-", "-", "--force").bytes())
        .isEqualTo(Files.readAllBytes(packed));
    assertThat(Run.watched(BYTES, "decompress", packed, "-").out()).isEqualTo(TEXT);
    assertThat(Run.watched(BYTES, "compare", "--time", 0, "-", "--svg", "-").out())
        .contains("</svg>");
  }

  @Test
  @Tag("peers")
  void aRealTerminalIsKnownEvenWhenTheInputIsAPipe() throws Exception {
    String call = "cat text | " + giftiff() + " compress --codec lzw-z - ";
    for (String output : new String[] {"-", "/dev/tty"}) {
      assertThat(shell("script -qec \"" + call + output + "\" /dev/null").out())
          .contains("is a terminal");
    }
  }

  private static String giftiff() {
    return Stream.of(Processes.java("64m", Main.class))
        .map(word -> "'" + word + "'")
        .collect(Collectors.joining(" "));
  }

  private Processes.Result shell(String script) throws Exception {
    return Processes.run(
        "sh", "-c", "cd \"$0\"; giftiff() { " + giftiff() + " \"$@\"; }; " + script, folder);
  }
}
