package io.giftiff.format.jpeg;

import io.giftiff.format.Reading;
import io.giftiff.jpeg.Segments;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Extended XMP, for a packet that is too long for one segment (XMP part 3, section 1.1.3.1). The
 * standard segment gives the MD5 of a second packet, which follows in parts. Strings are Latin-1.
 */
final class ExtendedXmp {
  static final String LABEL = "http://ns.adobe.com/xmp/extension/\0";

  /** Each part begins with the digest in hex, the whole length and its own offset. */
  private static final int DIGEST = 32;

  private static final int HEADER = DIGEST + 2 * Integer.BYTES;

  private static final String OPEN =
      "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">";
  private static final String CLOSE = "</rdf:RDF>";

  private final List<byte[]> parts = new ArrayList<>();

  /** Writes {@code packet} as extended XMP, after a standard segment that only points to it. */
  static void write(byte[] packet, OutputStream out) throws IOException {
    byte[] whole = bytes(text(packet).replaceAll("<\\?xpacket[^>]{0,200}>", "").strip());
    String digest = digest(whole);
    Segments.write(
        out,
        Segments.APP1,
        JpegSource.XMP_LABEL,
        bytes(
            "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">"
                + OPEN
                + "<rdf:Description rdf:about=\"\" xmlns:xmpNote=\"http://ns.adobe.com/xmp/note/\" xmpNote:HasExtendedXMP=\""
                + digest
                + "\"/>"
                + CLOSE
                + "</x:xmpmeta>"));
    int most = Segments.LARGEST_BODY - LABEL.length() - HEADER;
    for (int at = 0; at < whole.length; at += most) {
      int length = Math.min(most, whole.length - at);
      Segments.write(
          out,
          Segments.APP1,
          LABEL,
          ByteBuffer.allocate(HEADER + length)
              .put(bytes(digest))
              .putInt(whole.length)
              .putInt(at)
              .put(whole, at, length)
              .array());
    }
  }

  /** Adds {@code part}, the body of an extension segment after its label. */
  void add(byte[] part) {
    if (part.length > HEADER) {
      parts.add(part);
    }
  }

  /** The standard {@code packet}, with the descriptions of its extended XMP merged in. */
  byte[] mergeInto(byte[] packet, Reading reading) {
    String usual = text(packet);
    Matcher pointer =
        Pattern.compile(
                "\\sxmpNote:HasExtendedXMP=[\"'](\\w{32})[\"']|<xmpNote:HasExtendedXMP>(\\w{32})</xmpNote:HasExtendedXMP>")
            .matcher(usual);
    if (!pointer.find()) {
      return packet;
    }
    String extension = join(Objects.requireNonNullElse(pointer.group(1), pointer.group(2)));
    String rest = pointer.replaceFirst("");
    int start = extension.indexOf("<rdf:RDF");
    int end = extension.lastIndexOf(CLOSE);
    int close = rest.lastIndexOf(CLOSE);
    if (start >= 0 && end > start && close >= 0) {
      int inside = extension.indexOf('>', start) + 1;
      // Prefixes that are declared further out would be lost on the way.
      String outside =
          extension.substring(0, inside).replace("xmlns:rdf=", "").replace("xmlns:x=", "");
      if (inside <= end && !outside.contains("xmlns:")) {
        return bytes(
            rest.substring(0, close) + extension.substring(inside, end) + rest.substring(close));
      }
    }
    reading.warn("the part of its XMP that lies in extension segments cannot be read");
    return bytes(rest);
  }

  /** The extended packet whose MD5 is {@code digest}; empty if a part of it is missing. */
  private String join(String digest) {
    parts.sort(
        Comparator.comparingInt(part -> ByteBuffer.wrap(part).getInt(DIGEST + Integer.BYTES)));
    StringBuilder whole = new StringBuilder();
    int length = 0;
    for (byte[] part : parts) {
      if (text(part).startsWith(digest)) {
        whole.append(text(part), HEADER, part.length);
        length = ByteBuffer.wrap(part).getInt(DIGEST);
      }
    }
    return whole.length() == length ? whole.toString() : "";
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("MD5").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has MD5", e);
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
