package io.giftiff.tiff.compression;

import java.io.IOException;
import java.io.OutputStream;

/** Encodes a page's chunks, on any number of threads at once. */
public interface Compressor {
  /** Encodes the rows at the start of an array as one strip or tile. */
  void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException;
}
