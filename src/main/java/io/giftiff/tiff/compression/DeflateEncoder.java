package io.giftiff.tiff.compression;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.Deflaters;
import io.giftiff.plugin.support.Pipeline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.Adler32;
import java.util.zip.Deflater;

/**
 * Writes a chunk as a zlib stream. A large chunk is cut into pieces that several threads can
 * compress; the cuts depend on its length alone, so the bytes do not depend on the threads.
 *
 * @param quality from 0 to 1, or NaN for the default
 * @param predicted whether the bytes are a predictor's differences
 */
record DeflateEncoder(float quality, boolean predicted, Parallelism parallelism)
    implements Compressor {
  /** A write param's quality until one is set. It maps to zlib's default level. */
  private static final float USUAL_QUALITY = 0.625f;

  private static final int PIECE_BYTES = 256 << 10;
  private static final int WINDOW_BYTES = 32 << 10;

  /** RFC 1950 section 2.2: Deflate, with the largest window. */
  private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9c};

  DeflateEncoder(float quality) {
    this(quality, false, Parallelism.none());
  }

  @Override
  public Compressor afterPredictor() {
    return new DeflateEncoder(quality, true, parallelism);
  }

  @Override
  public Optional<Compressor> sharedAmong(Parallelism threads) {
    return Optional.of(new DeflateEncoder(quality, predicted, threads));
  }

  @Override
  public void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    int length = rowBytes * rows;
    out.write(ZLIB_HEADER);
    if (length < 2 * PIECE_BYTES) {
      deflate(bytes, 0, length, length, out);
    } else {
      deflateInPieces(bytes, length, out);
    }
    Adler32 checksum = new Adler32();
    checksum.update(bytes, 0, length);
    out.write(ByteBuffer.allocate(Integer.BYTES).putInt((int) checksum.getValue()).array());
  }

  private void deflateInPieces(byte[] bytes, int length, OutputStream out) throws IOException {
    try (Pipeline<ByteArrayOutputStream> pipeline =
        new Pipeline<>(parallelism, piece -> piece.writeTo(out))) {
      for (int at = 0; at < length; at += Math.min(PIECE_BYTES, length - at)) {
        int start = at;
        int end = at + Math.min(PIECE_BYTES, length - at);
        pipeline.submit(
            PIECE_BYTES,
            () -> {
              ByteArrayOutputStream piece = new ByteArrayOutputStream();
              deflate(bytes, start, end, length, piece);
              return piece;
            });
      }
      pipeline.finish();
    }
  }

  /** Compresses one piece up to a byte boundary. Its matches may refer into the piece before. */
  private void deflate(byte[] bytes, int start, int end, int length, OutputStream out)
      throws IOException {
    Deflater deflater = deflaterFor(bytes, start, end);
    byte[] buffer = Buffers.borrow(0);
    try {
      int window = Math.min(start, WINDOW_BYTES);
      deflater.setDictionary(bytes, start - window, window);
      deflater.setInput(bytes, start, end - start);
      if (end == length) {
        deflater.finish();
      }
      int count;
      do {
        count = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
        out.write(buffer, 0, count);
      } while (end == length ? !deflater.finished() : count == buffer.length);
    } finally {
      Buffers.release(buffer);
      deflater.end();
    }
  }

  private Deflater deflaterFor(byte[] bytes, int start, int end) {
    float effort = Float.isNaN(quality) ? USUAL_QUALITY : quality;
    // The JDK's writer maps quality to zlib's levels in the same way.
    return effort == USUAL_QUALITY && predicted
        ? Deflaters.forDifferences(bytes, start, end)
        : new Deflater((int) (1 + 8 * effort), /* nowrap= */ true);
  }
}
