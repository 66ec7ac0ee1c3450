package io.giftiff.format.pdf;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Tags;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A PDF's title and author: the first DocumentName and the first Artist among its pages. */
final class DocumentInfo {
  /**
   * A string has at most 32,767 bytes (ISO 32000-1 annex C), and in UTF-16 a character takes two.
   */
  private static final int LONGEST_TEXT = 16_000;

  private String title = "";
  private String author = "";

  /**
   * Takes what it lacks from a page's {@code metadata}, and returns the tags whose values it now
   * holds.
   */
  int[] add(Metadata metadata) {
    Fields fields = metadata.edited();
    String name = text(fields.get(Tags.DOCUMENT_NAME));
    String artist = text(fields.get(Tags.ARTIST));
    title = title.isEmpty() && name.length() <= LONGEST_TEXT ? name : title;
    author = author.isEmpty() && artist.length() <= LONGEST_TEXT ? artist : author;
    return IntStream.of(Tags.DOCUMENT_NAME, Tags.ARTIST)
        .filter(tag -> tag == Tags.ARTIST ? artist.equals(author) : name.equals(title))
        .toArray();
  }

  /** The text of {@code field} on one line, without the characters that XML cannot hold. */
  private static String text(@Nullable Field field) {
    return field == null || field.type().size() != 1
        ? ""
        : field.strings().stream()
            .map(String::trim)
            .filter(string -> !string.isEmpty())
            .collect(Collectors.joining("; "))
            .replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]+", " ")
            .strip();
  }

  String title() {
    return title;
  }

  String author() {
    return author;
  }

  /**
   * Writes the information dictionary, if there is anything to say, and returns the trailer's entry
   * for it.
   */
  String writeTo(PdfFile file) throws IOException {
    String entries = entry("/Title", title) + entry("/Author", author);
    return entries.isEmpty() ? "" : "/Info " + PdfFile.reference(file.add("<<" + entries + ">>"));
  }

  /** In hexadecimal, no character of {@code text} can be taken for syntax. */
  private static String entry(String key, String text) {
    return text.isEmpty()
        ? ""
        : key + "<" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16)) + ">";
  }
}
