package io.giftiff.cli.support;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams. Every line passes through here, so no control character from a file or its
 * name reaches a terminal.
 *
 * @param out unlike {@code System.out}, it throws when the pipe closes or the disk fills
 * @param terminal whether standard output is a terminal
 */
public record Console(
    InputStream in, OutputStream out, PrintStream err, Charset charset, boolean terminal) {
  public static Console system() {
    String encoding = System.getProperty("native.encoding", "UTF-8");
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        Charset.isSupported(encoding) ? Charset.forName(encoding) : StandardCharsets.UTF_8,
        Terminal.isStandardOutput());
  }

  /** Prints one line of a result. */
  public void print(String line) throws IOException {
    out.write((printable(line) + System.lineSeparator()).getBytes(charset));
  }

  /** Prints maps, lists, strings, numbers and booleans as JSON. */
  public void printJson(Object value) throws IOException {
    try (Json json = new Json(out)) {
      json.write(value);
    }
  }

  /** Prints one line on standard error. */
  public void complain(String line) {
    err.println("giftiff: " + printable(line));
  }

  /** Prints one line on standard error, if a person is watching. */
  public void tell(String line) {
    if (terminal) {
      err.println(printable(line));
    }
  }

  /** Prints a stack trace on standard error. Its messages may hold a file's name or text. */
  void printTrace(Throwable failure) {
    failure.printStackTrace(
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void println(@Nullable Object line) {
            String text = String.valueOf(line);
            String body = text.replaceFirst("^\t+", "");
            err.println(text.substring(0, text.length() - body.length()) + printable(body));
          }
        });
  }

  /**
   * As {@link #printable}, with "?" for what XML 1.0 cannot hold either: lone surrogates, U+FFFE
   * and U+FFFF.
   */
  public static String printableInXml(String text) {
    return printable(text).replaceAll("[\\p{Cs}\\x{fffe}\\x{ffff}]", "?");
  }

  /** Escapes the control characters in {@code text}, and those that reorder or break lines. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int type = Character.getType(c);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        safe.append(c == '\n' ? "\\n" : String.format(c < 0x100 ? "\\x%02x" : "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
