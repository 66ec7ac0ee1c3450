package io.giftiff.tiff.compression;

import io.giftiff.plugin.Parallelism;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Encodes a page's chunks, on any number of threads at once. */
public interface Compressor {
  /** Encodes the first {@code rows} rows of {@code bytes} as one strip or tile. */
  void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException;

  /** A compressor of this scheme that is tuned for a predictor's differences. */
  default Compressor afterPredictor() {
    return this;
  }

  /** A compressor that gives the same bytes using {@code threads} on each chunk, if possible. */
  default Optional<Compressor> sharedAmong(Parallelism threads) {
    return Optional.empty();
  }
}
