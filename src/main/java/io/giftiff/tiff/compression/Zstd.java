package io.giftiff.tiff.compression;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A Zstandard frame for each chunk, as libtiff writes it. */
final class Zstd extends LibraryStream {

  Zstd(Chunk chunk) {
    super(chunk);
  }

  static void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    ZstdCompressor compressor = new ZstdCompressor();
    byte[] frame = new byte[compressor.maxCompressedLength(rowBytes * rows)];
    out.write(frame, 0, compressor.compress(bytes, 0, rowBytes * rows, frame, 0, frame.length));
  }

  @Override
  InputStream open() throws IOException {
    return new ZstdInputStream(new ZstdFrame(data, this::delivered));
  }
}
