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

  /** The bytes that earlier reads gave. */
  final long delivered() {
    return delivered;
  }

  @Override
  public final int read(byte[] out, int offset, int length) throws IOException {
    int count = 0;
    try {
      if (stream == null) {
        stream = open();
      }
      for (int part = 0; count < length && part >= 0; count += Math.max(part, 0)) {
        part = stream.read(out, offset + count, length - count);
      }
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
    } catch (OutOfMemoryError e) {
      throw libraryOutOfMemory();
    }
    delivered += count;
    return count;
  }

  /** Reading on makes the library check its checksum. */
  @Override
  public final void finish() throws IOException {
    if (!data.extent().guessed() && read(new byte[1], 0, 1) > 0) {
      reportSurplus();
    }
  }
}
