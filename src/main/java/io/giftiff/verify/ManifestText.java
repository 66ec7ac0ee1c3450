package io.giftiff.verify;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The spelling of a manifest's lines and names, as we write them and as other programs save them.
 */
final class ManifestText {
  private static final Pattern ESCAPE = Pattern.compile("\\\\x([0-9a-f]{2})");
  private static final Pattern BARE_BACKSLASH = Pattern.compile("\\\\(?!x[0-9a-f]{2})");

  /**
   * What is escaped in a name: backslashes, quotes and control characters; a first character that
   * begins a formula; and that of a name which could pass for a number, a date or a truth value.
   */
  private static final Pattern UNSAFE =
      Pattern.compile(
          "[\\\\\"\\p{Cc}]|^[-=+@' ]|^(?!.*\\.\\p{Alpha}{2,}$)[0-9.]|^[tf](?=rue$|alse$)",
          Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

  private ManifestText() {}

  /** The character set of {@code in}, by its byte order mark or else its first character. */
  static Charset charsetOf(BufferedInputStream in) throws IOException {
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    if (first == 0 || first == 0xfe && second == 0xff) {
      return StandardCharsets.UTF_16BE;
    }
    return second == 0 || first == 0xff && second == 0xfe
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }

  /** A line's cells, without the empty ones with which a spreadsheet pads it. */
  static List<String> cells(String line) {
    List<String> cells = new ArrayList<>(List.of(line.split("\t", -1)));
    while (!cells.isEmpty() && value(cells.get(cells.size() - 1)).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** The text of a cell that is not a name. */
  static String value(String cell) {
    return unquoted(cell.strip()).strip();
  }

  static String escaped(String name) {
    return UNSAFE
        .matcher(name)
        .replaceAll(c -> "\\\\x" + HexFormat.of().toHexDigits((byte) c.group().charAt(0)));
  }

  /** The file name in {@code cell}, with its escapes resolved. */
  static String name(String cell) {
    return Manifest.key(
        ESCAPE
            .matcher(cell)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  /**
   * The other names that {@code cell} may mean, the likeliest first: its quotes and spaces may be a
   * spreadsheet's, and its backslashes may stand between folders, even where one looks like the
   * start of an escape.
   */
  static List<String> otherNames(String cell) {
    String bare = unquoted(cell.strip());
    return List.of(
        name(BARE_BACKSLASH.matcher(bare).replaceAll("/")),
        name(bare),
        name(bare.replace('\\', '/')));
  }

  private static String unquoted(String cell) {
    return cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }
}
