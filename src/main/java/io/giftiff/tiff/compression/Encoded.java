package io.giftiff.tiff.compression;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.TiffSource;
import io.giftiff.tiff.pixel.Bits;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A chunk's stored bytes, fetched a buffer at a time, so that a chunk of any size can stream. */
public final class Encoded extends InputStream {
  private final TiffSource source;
  private final ChunkTable.Extent extent;
  private final boolean reversesBits;
  private final WorkAccount account;
  private final int fetchSize;
  private long fetched;
  private @Nullable IOException sourceFailure;

  /** The codecs read these directly: the bytes from {@link #at} to {@link #end} come next. */
  byte[] buffer;

  int at;
  int end;

  /**
   * Fetches nothing yet.
   *
   * @param reversesBits for FillOrder 2
   * @param decodedSize bounds each fetch, so that a wild byte count wastes little
   * @param account is charged for each fetch
   */
  public Encoded(
      TiffSource source,
      ChunkTable.Extent extent,
      boolean reversesBits,
      long decodedSize,
      WorkAccount account) {
    this.source = source;
    this.extent = extent;
    this.reversesBits = reversesBits;
    this.account = account;
    this.fetchSize =
        (int) Math.min(Buffers.SIZE - 64, 2 * Math.min(decodedSize, Buffers.SIZE) + 1024);
    this.buffer = Buffers.borrow(Buffers.SIZE);
  }

  ChunkTable.Extent extent() {
    return extent;
  }

  WorkAccount account() {
    return account;
  }

  /** Makes sure that a byte is buffered, unless none is left. */
  boolean fill() throws IOException {
    if (at == end && fetched < extent.length()) {
      at = 0;
      end = 0;
      end = fetch(buffer, 0, fetchSize);
    }
    return at < end;
  }

  /** Whether all that is left is in the buffer. */
  boolean isBuffered() {
    return fetched == extent.length();
  }

  /** Continues reading at {@code position}, counted from the chunk's first stored byte. */
  public void beginAt(long position) {
    fetched = position;
    at = 0;
    end = 0;
  }

  /** Reads all the remaining bytes into one array. */
  byte[] rest(Limits limits) throws IOException {
    byte[] rest = Allocation.bytes(extent.length() - fetched + end - at, limits, "a strip or tile");
    readNBytes(rest, 0, rest.length);
    return rest;
  }

  /** Rethrows any I/O failure, so that a library's wrapping of it is not taken for bad data. */
  void rethrowSourceFailure() throws IOException {
    if (sourceFailure != null) {
      throw sourceFailure;
    }
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[at++] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (at == end && length >= 1024 && !isBuffered()) {
      return fetch(into, offset, length);
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, end - at);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  @Override
  public void close() {
    Buffers.release(buffer);
    buffer = new byte[0];
  }

  private int fetch(byte[] into, int offset, int most) throws IOException {
    int count = (int) Math.min(most, extent.length() - fetched);
    try {
      source.read(extent.offset() + fetched, into, offset, count);
    } catch (IOException e) {
      sourceFailure = e;
      throw e;
    }
    fetched += count;
    account.fetch(count);
    if (reversesBits) {
      Bits.reverseEachByte(into, offset, offset + count);
    }
    return count;
  }
}
