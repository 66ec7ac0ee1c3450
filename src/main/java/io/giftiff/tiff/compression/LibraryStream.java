package io.giftiff.tiff.compression;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A scheme that a library offers as an input stream. */
abstract class LibraryStream extends Decompressor {
  private @Nullable InputStream stream;
  private long delivered;

  LibraryStream(Chunk chunk) {
    super(chunk);
  }

  abstract InputStream open() throws IOException;

  /** The bytes that the library has given out. */
  final long delivered() {
    return delivered;
  }

  /** A new stream that continues at {@code position} after the first has failed, or null. */
  @Nullable InputStream reopen(long position) throws IOException {
    return null;
  }

  @Override
  public final int read(byte[] out, int offset, int length) throws IOException {
    int count = 0;
    try {
      for (int part = 0; count < length && part >= 0; count += Math.max(part, 0)) {
        part = readPart(out, offset + count, length - count);
        delivered += Math.max(part, 0);
      }
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
    } catch (OutOfMemoryError e) {
      throw libraryOutOfMemory();
    }
    return count;
  }

  private int readPart(byte[] out, int offset, int length) throws IOException {
    if (stream == null) {
      stream = open();
    }
    try {
      return stream.read(out, offset, length);
    } catch (RuntimeException e) {
      InputStream other = reopen(delivered);
      if (other == null) {
        throw e;
      }
      stream = other;
      return other.read(out, offset, length);
    }
  }

  /** Reading past the last pixel makes the library verify its checksum. */
  @Override
  public final void finish() throws IOException {
    if (!data.extent().guessed() && read(new byte[1], 0, 1) > 0) {
      reportSurplus();
    }
  }
}
