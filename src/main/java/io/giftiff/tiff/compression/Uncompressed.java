package io.giftiff.tiff.compression;

import java.io.IOException;
import java.io.OutputStream;

/** Compression 1: the stored bytes are the rows. */
final class Uncompressed extends Decompressor {
  Uncompressed(Chunk chunk) {
    super(chunk);
  }

  static void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    out.write(bytes, 0, rowBytes * rows);
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    int count = data.readNBytes(out, offset, length);
    if (count < length) {
      cutOff();
    }
    return count;
  }
}
