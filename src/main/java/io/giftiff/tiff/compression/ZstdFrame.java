package io.giftiff.tiff.compression;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongSupplier;

/**
 * Rewrites one Zstandard frame (RFC 8878 section 3.1.1) on the fly, to bound the memory that
 * aircompressor takes. That library buffers as much as a header announces before it returns a byte,
 * and accepts blocks of 16 times the legal size.
 */
final class ZstdFrame extends InputStream {
  private static final int MAGIC_SIZE = 4;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int CHECKSUM = 0x04;
  private static final int DICTIONARY = 0x03;
  private static final int LEAST_WINDOW_LOG = 10;
  private static final int LARGEST_BLOCK = 1 << 17;
  private static final int RUN = 1;

  /**
   * The most that the library takes. A streaming encoder announces its level's whole window, up to
   * 128 MB, however little it was given.
   */
  private static final int GREATEST_WINDOW_LOG = 23;

  /** A block that takes fewer bytes of the file may be there only to waste time. */
  private static final int SMALL_BLOCK = 256;

  /** The bytes of window that small blocks may make the library move before any output. */
  private static final long FREE_SHIFTING = 1L << 37;

  private final Encoded data;
  private final LongSupplier delivered;
  private final int checksumSize;
  private final long windowSize;
  private final boolean narrowed;

  /** The header bytes to deliver next; then the number of bytes to copy through unchanged. */
  private ByteBuffer header;

  private int left;
  private boolean lastBlock;
  private long shifted;

  /**
   * Reads the frame's header, and makes one with a bounded window and no content size.
   *
   * @param delivered the bytes that the library has given out so far
   */
  ZstdFrame(Chunk chunk, LongSupplier delivered) throws IOException {
    this.data = chunk.data();
    this.delivered = delivered;
    int magic = (int) number(MAGIC_SIZE);
    int flags = (int) number(1);
    boolean single = (flags & SINGLE_SEGMENT) != 0;
    int window = single ? 0 : (int) number(1);
    if (number(1 << (flags & DICTIONARY) >> 1) != 0) {
      throw chunk.unsupported("Zstandard with a preset dictionary");
    }
    long contentSize = number(flags >> 6 > 0 ? 1 << (flags >> 6) : single ? 1 : 0);
    if (single) { // the window is the content, whose two-byte size counts from 256
      int log = Long.SIZE - Long.numberOfLeadingZeros(contentSize | 1 << LEAST_WINDOW_LOG) + 1;
      window = log - LEAST_WINDOW_LOG << 3;
    }
    narrowed = window > GREATEST_WINDOW_LOG - LEAST_WINDOW_LOG << 3;
    window = Math.min(window, GREATEST_WINDOW_LOG - LEAST_WINDOW_LOG << 3);
    windowSize = 1L << LEAST_WINDOW_LOG + (window >> 3);
    checksumSize = (flags & CHECKSUM) != 0 ? 4 : 0;
    header =
        littleEndian(MAGIC_SIZE + 2)
            .putInt(magic)
            .put((byte) (flags & CHECKSUM))
            .put((byte) window)
            .flip();
  }

  /** Whether the frame may refer further back than the library's window reaches. */
  boolean mayPassWindow(long decodedSize) {
    return narrowed && decodedSize > windowSize;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (!header.hasRemaining() && left == 0 && (lastBlock || !beginBlock())) {
      return -1;
    }
    if (header.hasRemaining()) {
      int count = Math.min(length, header.remaining());
      header.get(into, offset, count);
      return count;
    }
    int count = data.read(into, offset, Math.min(length, left));
    left -= Math.max(count, 0);
    return count;
  }

  /** Returns false at a bad block, so that the library sees the data end after the good ones. */
  private boolean beginBlock() throws IOException {
    byte[] bytes = data.readNBytes(3);
    int fields = littleEndian(4).put(bytes).getInt(0);
    int type = fields >> 1 & 3;
    int size = fields >> 3;
    if (bytes.length < 3 || size > LARGEST_BLOCK || !affords(type, size)) {
      lastBlock = true;
      return false;
    }
    lastBlock = (fields & 1) != 0;
    header = ByteBuffer.wrap(bytes);
    left = (type == RUN ? 1 : size) + (lastBlock ? checksumSize : 0);
    data.account().decode(lastBlock ? size : Math.max(size, Math.min(windowSize, LARGEST_BLOCK)));
    return true;
  }

  /** The library may move its whole window for each block, so limit how many tiny ones come. */
  private boolean affords(int type, int size) {
    if (size < (type == RUN ? LARGEST_BLOCK / 8 : SMALL_BLOCK)) {
      shifted += windowSize;
    }
    return (shifted - FREE_SHIFTING) / 512 <= delivered.getAsLong();
  }

  private long number(int size) throws IOException {
    byte[] bytes = data.readNBytes(size);
    if (bytes.length < size) {
      throw new EOFException();
    }
    return littleEndian(Long.BYTES).put(bytes).getLong(0);
  }

  private static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
