package io.giftiff.tiff.compression;

import io.giftiff.jpeg.JpegParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Removes the metadata that a strip or tile holds itself, when it is a whole JPEG or WebP file. */
public final class EmbeddedMetadata {
  private static final Set<String> WEBP_PICTURE_CHUNKS = Set.of("VP8X", "VP8 ", "VP8L", "ALPH");

  /** The flags of VP8X that announce a profile, Exif and XMP. */
  private static final int WEBP_METADATA_FLAGS = 0x2c;

  private EmbeddedMetadata() {}

  /** Whether data under {@code compression} can hold metadata. */
  public static boolean isPossible(@Nullable Compression compression) {
    return compression == Compression.JPEG || compression == Compression.WEBP;
  }

  /** The {@code data} of a chunk under such a {@code compression}, without its metadata. */
  public static byte[] strip(@Nullable Compression compression, byte[] data) throws IOException {
    return compression == Compression.WEBP ? stripWebP(data) : stripJpeg(data);
  }

  public static byte[] stripJpeg(byte[] data) throws IOException {
    return JpegParser.withoutMetadata(data);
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
