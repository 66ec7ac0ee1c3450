package io.giftiff.cli.support;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a terminal from other outputs, and keeps binary data off it. */
final class Terminal {
  /** The control characters that plain text has. */
  private static final String LAYOUT = "\t\n\f\r";

  private Terminal() {}

  static boolean isStandardOutput() {
    // Java's console is missing whenever standard input is redirected, so Linux is asked directly.
    Path descriptor = Path.of("/proc/self/fd/1");
    return Files.isSymbolicLink(descriptor) ? isDevice(descriptor) : hasConsole();
  }

  /** Whether {@code path} leads to a terminal's device. */
  static boolean isDevice(Path path) {
    try {
      String name = path.toRealPath().toString();
      return name.startsWith("/dev/pts/")
          || name.startsWith("/dev/tty")
          || name.equals("/dev/console");
    } catch (IOException missing) {
      return false;
    }
  }

  /** On JDK 22 to 24 there is a console even when the streams are redirected. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    if (console == null || Runtime.version().feature() < 22) {
      return console != null;
    }
    try {
      return (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /**
   * A stream that passes text on, and fails at a write that holds a control character. It checks
   * the bytes because nothing else tells what {@code decompress} is about to print.
   */
  static OutputStream textOnly(OutputStream terminal) {
    return new FilterOutputStream(terminal) {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
          if (bytes[i] >= 0 && bytes[i] < ' ' && LAYOUT.indexOf(bytes[i]) < 0) {
            throw new IOException(
                "is a terminal, and the data is binary; redirect it, or add --force");
          }
        }
        out.write(bytes, offset, length);
      }
    };
  }
}
