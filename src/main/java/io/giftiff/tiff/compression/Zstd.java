package io.giftiff.tiff.compression;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A Zstandard frame for each chunk, as libtiff writes it. */
final class Zstd extends LibraryStream {
  // RFC 8878 section 3.1.1.1
  private static final int WINDOW_AT = 5;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int WINDOW_OF_8_MB = 13 << 3;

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
    narrowWindow();
    return new ZstdInputStream(data);
  }

  /**
   * A streaming encoder announces its level's whole window, up to 128 MB, however little it was
   * given. The library takes at most 8 MB, which is all that a chunk of that size can use.
   */
  private void narrowWindow() throws IOException {
    boolean hasDescriptor =
        data.fill() && data.end > WINDOW_AT && (data.buffer[WINDOW_AT - 1] & SINGLE_SEGMENT) == 0;
    if (hasDescriptor && (data.buffer[WINDOW_AT] & 0xff) > WINDOW_OF_8_MB) {
      data.buffer[WINDOW_AT] = WINDOW_OF_8_MB;
    }
  }
}
