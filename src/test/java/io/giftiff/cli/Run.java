package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** One run of the command line, inside the test's own JVM. */
public record Run(int exit, byte[] bytes, String err) {
  public static Run of(Object... args) {
    return piped(new byte[0], args);
  }

  public static Run piped(byte[] in, Object... args) {
    return run(in, /* terminal= */ false, args);
  }

  /** With a terminal as standard output. */
  public static Run watched(byte[] in, Object... args) {
    return run(in, /* terminal= */ true, args);
  }

  private static Run run(byte[] in, boolean terminal, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(in),
            out,
            new PrintStream(err, true, StandardCharsets.UTF_8),
            StandardCharsets.UTF_8,
            terminal);
    int exit = Parser.run(console, Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Run(exit, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
  }

  public String out() {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
