package io.giftiff.tiff.compression;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * The picture in a WebP container (RFC 9649 section 2). TwelveMonkeys decodes every picture that it
 * meets, each at the size that it claims, so it gets a new container with just one.
 */
final class WebPFile {
  static final int RIFF_HEADER = 12;
  static final int CHUNK_HEADER = 8;
  private static final int LOSSY_HEADER = 10;
  private static final int LOSSLESS_HEADER = 5;
  private static final int SIDE_MASK = 0x3fff;
  private static final int EXTENDED_HEADER = 10;
  private static final int IS_ANIMATED = 0x02;
  private static final int HAS_ALPHA = 0x10;

  /** Bits of a lossy picture's first byte: not a key frame, an undefined profile, and shown. */
  private static final int FRAME_KIND = 0x19;

  private static final int SHOWN_KEY_FRAME = 0x10;
  private static final int START_CODE = 0x2a019d;
  private static final int UNCOMPRESSED_ALPHA = 0;
  private static final int LOSSLESS_ALPHA = 1;

  // The bytes that the library reads ahead. If it asks for more, the data is damaged.
  private static final int LOSSLESS_LOOK_AHEAD = 8;
  private static final int LOSSY_LOOK_AHEAD = 1;

  private final ByteBuffer picture;
  private final boolean lossless;
  private final @Nullable ByteBuffer alpha;

  private WebPFile(ByteBuffer picture, boolean lossless, @Nullable ByteBuffer alpha) {
    this.picture = picture;
    this.lossless = lossless;
    this.alpha = alpha;
  }

  static WebPFile parse(byte[] file) throws IOException {
    if (file.length < RIFF_HEADER
        || !name(file, 0).equals("RIFF")
        || !name(file, 8).equals("WEBP")) {
      throw new IIOException("it does not begin as a WebP file does");
    }
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer alpha = null;
    for (int at = RIFF_HEADER; at <= file.length - CHUNK_HEADER; ) {
      int length = bytes.getInt(at + 4);
      if (length < 0 || length > file.length - at - CHUNK_HEADER) {
        throw new EOFException();
      }
      ByteBuffer body = bytes.slice(at + CHUNK_HEADER, length).order(ByteOrder.LITTLE_ENDIAN);
      String name = name(file, at);
      if (name.equals("VP8L") && length >= LOSSLESS_HEADER) {
        return new WebPFile(body, /* lossless= */ true, null);
      } else if (name.equals("VP8 ") && length >= LOSSY_HEADER) {
        return new WebPFile(body, /* lossless= */ false, alpha).checkedLossy();
      } else if (name.equals("ALPH") && length > 0) {
        alpha = body;
      }
      at += chunkSize(body);
    }
    throw new IIOException("it holds no still WebP picture");
  }

  /** Whether the container {@code file} is as libwebp requires, and agrees with this picture. */
  boolean agreesWith(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    long end = CHUNK_HEADER + Integer.toUnsignedLong(bytes.getInt(4));
    if (end > file.length || end < picture.arrayOffset() + picture.limit()) {
      return false;
    }
    int body = RIFF_HEADER + CHUNK_HEADER;
    if (picture.arrayOffset() == body) {
      return true;
    }
    return name(file, RIFF_HEADER).equals("VP8X")
        && bytes.getInt(RIFF_HEADER + 4) == EXTENDED_HEADER
        && (bytes.get(body) & IS_ANIMATED) == 0
        && (lossless || (bytes.get(body) & HAS_ALPHA) == 0 || alpha != null)
        && (bytes.getInt(body + 4) & 0xffffff) + 1 == width()
        && (bytes.getInt(body + 7) & 0xffffff) + 1 == height();
  }

  /** For these faults the library only warns, and gives a black or an opaque picture. */
  private WebPFile checkedLossy() throws IIOException {
    if ((picture.get(0) & FRAME_KIND) != SHOWN_KEY_FRAME
        || (picture.getInt(3) & 0xffffff) != START_CODE) {
      throw new IIOException("its WebP picture is no key frame");
    }
    if (alpha != null && (alphaCoding() > LOSSLESS_ALPHA || (alpha.get(0) & 0xe0) != 0)) {
      throw new IIOException("its WebP alpha has an unknown coding");
    }
    ByteBuffer plane = uncompressedAlpha();
    if (plane != null && plane.limit() < width() * height()) {
      throw new IIOException("its WebP alpha ends early");
    }
    return this;
  }

  boolean isLossless() {
    return lossless;
  }

  /** The alpha plane, still filtered, if it is not compressed. {@link #open} leaves it out. */
  @Nullable ByteBuffer uncompressedAlpha() {
    return alpha != null && alphaCoding() == UNCOMPRESSED_ALPHA
        ? alpha.slice(1, alpha.limit() - 1)
        : null;
  }

  int alphaFilter() {
    return alpha == null ? 0 : alpha.get(0) >> 2 & 3;
  }

  private int alphaCoding() {
    return alpha == null ? UNCOMPRESSED_ALPHA : alpha.get(0) & 3;
  }

  int width() {
    return lossless ? (picture.getInt(1) & SIDE_MASK) + 1 : picture.getShort(6) & SIDE_MASK;
  }

  int height() {
    return lossless ? (picture.getInt(1) >> 14 & SIDE_MASK) + 1 : picture.getShort(8) & SIDE_MASK;
  }

  /** The memory for the prefix codes of a lossless picture, or of a lossless alpha plane. */
  long tableBytes() throws IOException {
    if (lossless) {
      return LosslessWebP.tableBytes(picture.slice().position(LOSSLESS_HEADER), width(), height());
    }
    return alpha != null && alphaCoding() == LOSSLESS_ALPHA
        ? LosslessWebP.tableBytes(alpha.slice().position(1), width(), height())
        : 0;
  }

  /** The memory for the rows of macroblocks that the library holds of a lossy picture. */
  long blockBytes() {
    return lossless ? 0 : width() * 3072L;
  }

  /** A file of this picture alone. */
  ImageInputStream open() {
    ByteBuffer extended = ByteBuffer.allocate(EXTENDED_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    extended.putInt(0, HAS_ALPHA).putInt(4, width() - 1);
    extended.putShort(7, (short) (height() - 1));
    ByteBuffer coded = alphaCoding() == LOSSLESS_ALPHA ? alpha : null;
    int size =
        RIFF_HEADER
            + chunkSize(picture)
            + (coded == null ? 0 : chunkSize(extended) + chunkSize(coded));
    ByteBuffer file =
        ByteBuffer.allocate(size + LOSSLESS_LOOK_AHEAD).order(ByteOrder.LITTLE_ENDIAN);
    file.put(ascii("RIFF")).putInt(size - CHUNK_HEADER).put(ascii("WEBP"));
    if (coded != null) {
      putChunk(file, "VP8X", extended);
      putChunk(file, "ALPH", coded);
    }
    putChunk(file, lossless ? "VP8L" : "VP8 ", picture);
    int end = size - picture.limit() % 2;
    return new Source(file.limit(end + (lossless ? LOSSLESS_LOOK_AHEAD : LOSSY_LOOK_AHEAD)));
  }

  private static void putChunk(ByteBuffer file, String name, ByteBuffer body) {
    int end = file.position() + chunkSize(body);
    file.put(ascii(name)).putInt(body.limit()).put(body.slice()).position(end);
  }

  private static int chunkSize(ByteBuffer body) {
    return CHUNK_HEADER + body.limit() + body.limit() % 2;
  }

  private static String name(byte[] file, int at) {
    return new String(file, at, 4, StandardCharsets.ISO_8859_1);
  }

  private static byte[] ascii(String name) {
    return name.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Throws at its end. On a normal end of stream, the library slowly decodes made-up bits. */
  private static final class Source extends ImageInputStreamImpl {
    private final ByteBuffer file;

    Source(ByteBuffer file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      return file.get(advance(1)) & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      file.get(advance(length), into, offset, length);
      return length;
    }

    /** A false length, or the library would refuse a blank picture as too large for its file. */
    @Override
    public long length() {
      return Integer.MAX_VALUE;
    }

    private int advance(int count) throws IIOException {
      if (count > file.limit() - streamPos) {
        throw new IIOException("its WebP data ends early");
      }
      bitOffset = 0;
      streamPos += count;
      return (int) streamPos - count;
    }
  }
}
