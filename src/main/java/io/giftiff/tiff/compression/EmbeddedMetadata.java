package io.giftiff.tiff.compression;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Removes the metadata that a strip or tile holds itself, when it is a whole JPEG or WebP file. */
public final class EmbeddedMetadata {
  /**
   * The bytes of JFIF's segment up to its thumbnail, and of Adobe's. Both say what the samples
   * mean.
   */
  private static final int JFIF_BYTES = 18;

  private static final int ADOBE_BYTES = 16;

  private static final Set<String> WEBP_PICTURE_CHUNKS = Set.of("VP8X", "VP8 ", "VP8L", "ALPH");

  /** The flags of VP8X that announce a profile, Exif and XMP. */
  private static final int WEBP_METADATA_FLAGS = 0x2c;

  private EmbeddedMetadata() {}

  /** Whether data under {@code compression} can hold metadata. */
  public static boolean isPossible(@Nullable Compression compression) {
    return compression == Compression.JPEG || compression == Compression.WEBP;
  }

  /** The {@code data} of a chunk under such a {@code compression}, without its metadata. */
  public static byte[] strip(@Nullable Compression compression, byte[] data) {
    return compression == Compression.WEBP ? stripWebP(data) : stripJpeg(data);
  }

  /**
   * A JPEG, or a part of one, without application segments, comments, or bytes outside any segment
   * or scan.
   */
  public static byte[] stripJpeg(byte[] data) {
    ByteBuffer kept = ByteBuffer.allocate(data.length);
    boolean inScan = false;
    boolean hasScan = false;
    for (int at = 0, length; at < data.length; at += length) {
      int marker = data[at] == -1 && at + 1 < data.length ? data[at + 1] & 0xff : 0;
      if (marker < JpegHeader.BASELINE || marker == 0xff) {
        length = 1;
        if (inScan) {
          kept.put(data[at]);
        }
      } else if (marker >= JpegHeader.FIRST_RESTART && marker <= JpegHeader.END_OF_IMAGE) {
        length = hasScan && marker == JpegHeader.END_OF_IMAGE ? data.length - at : 2;
        kept.put(data, at, 2);
      } else {
        int stated = at + 4 <= data.length ? ByteBuffer.wrap(data).getChar(at + 2) : 0;
        length = Math.min(data.length - at, 2 + Math.max(2, stated));
        keepSegment(marker, ByteBuffer.wrap(data).slice(at, length), kept);
        inScan = marker == JpegHeader.SCAN;
        hasScan |= inScan;
      }
    }
    return Arrays.copyOf(kept.array(), kept.position());
  }

  private static void keepSegment(int marker, ByteBuffer segment, ByteBuffer kept) {
    int start = kept.position();
    if (marker < JpegHeader.JFIF) {
      kept.put(segment);
    } else if (marker == JpegHeader.JFIF
        && segment.limit() >= JFIF_BYTES
        && text(segment, 4).equals("JFIF")) {
      kept.put(segment.limit(JFIF_BYTES - 2))
          .putChar('\0')
          .putChar(start + 2, (char) (JFIF_BYTES - 2));
    } else if (marker == JpegHeader.ADOBE
        && segment.limit() >= ADOBE_BYTES
        && text(segment, 4).equals("Adob")) {
      kept.put(segment.limit(ADOBE_BYTES)).putChar(start + 2, (char) (ADOBE_BYTES - 2));
    }
  }

  private static byte[] stripWebP(byte[] data) {
    ByteBuffer file = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    if (data.length < WebPFile.RIFF_HEADER || !text(file, 0).equals("RIFF")) {
      return data;
    }
    ByteBuffer kept =
        ByteBuffer.allocate(data.length).order(file.order()).put(data, 0, WebPFile.RIFF_HEADER);
    for (int at = WebPFile.RIFF_HEADER, length;
        at + WebPFile.CHUNK_HEADER < data.length;
        at += length) {
      long body = Integer.toUnsignedLong(file.getInt(at + 4));
      length = (int) Math.min(data.length - at, WebPFile.CHUNK_HEADER + body + body % 2);
      int flags = kept.position() + WebPFile.CHUNK_HEADER;
      if (WEBP_PICTURE_CHUNKS.contains(text(file, at))) {
        kept.put(data, at, length);
      }
      if (text(file, at).equals("VP8X") && body > 0) {
        kept.put(flags, (byte) (kept.get(flags) & ~WEBP_METADATA_FLAGS));
      }
    }
    kept.putInt(4, kept.position() - WebPFile.CHUNK_HEADER);
    return Arrays.copyOf(kept.array(), kept.position());
  }

  /** The four letters at {@code index}. */
  private static String text(ByteBuffer bytes, int index) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(index, 4)).toString();
  }
}
