package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "convert",
        "optimize",
        "info",
        "verify",
        "compress",
        "decompress",
        "compare",
        "explain"
      })
  void hasHelpWithExamplesAndCompletionForEachCommand(String command) {
    assertThat(Run.of(command, "--help").out()).contains("Examples:", "giftiff " + command);
    assertThat(Run.of("completion").out()).contains("_picocli_giftiff_" + command);
  }

  @Test
  void tellsItsVersionAndRefusesAnUnknownCommand() {
    assertThat(Run.of("--version").out()).matches("giftiff \\d+\\.\\d+\\.\\d+\\s*");
    assertThat(Run.of("frobnicate").exit()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void showsProgressOnlyOnATerminalAndOnlyForLongWork(boolean terminal) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    ProgressBar bar =
        new ProgressBar(
            new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(err),
                StandardCharsets.UTF_8,
                terminal),
            clock::get);
    bar.show(0.1);
    clock.set(1_000_000_000);
    bar.show(0.5);
    assertThat(err.toString())
        .isEqualTo(terminal ? "\r[" + "#".repeat(15) + " ".repeat(15) + "] 50%" : "");
  }
}
