package io.giftiff.format.jpeg;

import io.giftiff.format.Reading;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.XmpParts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Extended XMP, for a packet that is too long for one segment (XMP part 3, section 1.1.3.1). The
 * standard segment gives the MD5 of a second packet, which follows in parts.
 */
final class ExtendedXmp {
  static final String LABEL = "http://ns.adobe.com/xmp/extension/\0";

  /** Each part begins with the digest in hex, the whole length and its own offset. */
  private static final int DIGEST = 32;

  private static final int HEADER = DIGEST + 2 * Integer.BYTES;

  private final List<byte[]> parts = new ArrayList<>();

  /** Writes {@code packet}, with as much of it extended as the standard segment has no room for. */
  static void write(byte[] packet, OutputStream out) throws IOException {
    XmpParts split = XmpParts.split(packet, Segments.LARGEST_BODY - JpegSource.XMP_LABEL.length());
    Segments.write(out, Segments.APP1, JpegSource.XMP_LABEL, split.standard());
    byte[] whole = split.extension();
    String digest = whole.length == 0 ? "" : XmpParts.digest(whole);
    int most = Segments.LARGEST_BODY - LABEL.length() - HEADER;
    for (int at = 0; at < whole.length; at += most) {
      int length = Math.min(most, whole.length - at);
      Segments.write(
          out,
          Segments.APP1,
          LABEL,
          ByteBuffer.allocate(HEADER + length)
              .put(digest.getBytes(StandardCharsets.US_ASCII))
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
    return parts.isEmpty()
        ? packet
        : XmpParts.merge(
            packet,
            this::join,
            () ->
                reading.warn("the part of its XMP that lies in extension segments cannot be read"));
  }

  /** The extended packet whose MD5 is {@code digest}; empty if a part of it is missing. */
  private byte[] join(String digest) {
    parts.sort(
        Comparator.comparingInt(part -> ByteBuffer.wrap(part).getInt(DIGEST + Integer.BYTES)));
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    int length = 0;
    for (byte[] part : parts) {
      if (Segments.hasLabel(part, digest)) {
        whole.write(part, HEADER, part.length - HEADER);
        length = ByteBuffer.wrap(part).getInt(DIGEST);
      }
    }
    return whole.size() == length ? whole.toByteArray() : new byte[0];
  }
}
