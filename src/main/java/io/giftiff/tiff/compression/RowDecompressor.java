package io.giftiff.tiff.compression;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.util.Arrays;

/** A scheme that codes each row by itself. */
abstract class RowDecompressor extends Decompressor {
  RowDecompressor(Chunk chunk) {
    super(chunk);
  }

  /** Decodes the next row into the zeros at {@code start}; false at the end or after damage. */
  abstract boolean decodeRow(byte[] out, int start) throws IOException;

  @Override
  public final int read(byte[] out, int offset, int length) throws IOException {
    Arrays.fill(out, offset, offset + length, (byte) 0);
    for (int count = 0; count < length; count += chunk.rowBytes()) {
      if (!decodeRow(out, offset + count)) {
        cutOff();
        return count;
      }
    }
    return length;
  }

  /** Refuses a page unless each chunk has one sample a pixel, of {@code depth} bits. */
  static void requireDepth(Directory directory, Layout layout, int depth, Compression scheme)
      throws FormatException {
    Samples samples = layout.samples();
    if (!samples.isUniform() || samples.depth() != depth || samples.count() > layout.planes()) {
      throw directory.error(
          TiffRule.BAD_LAYOUT,
          Tags.BITS_PER_SAMPLE,
          scheme.title() + " compression needs " + depth + " bits a pixel");
    }
  }
}
