package io.giftiff.tiff.compression;

import io.giftiff.plugin.Parallelism;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Encodes a page's chunks, on any number of threads at once. */
public interface Compressor {
  /** Encodes the rows at the start of an array as one strip or tile. */
  void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException;

  /** One that is tuned for a predictor's differences. */
  default Compressor afterPredictor() {
    return this;
  }

  /** One that gives the same bytes with several threads on each chunk, if the scheme allows. */
  default Optional<Compressor> sharedAmong(Parallelism threads) {
    return Optional.empty();
  }
}
