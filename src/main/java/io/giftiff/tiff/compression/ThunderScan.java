package io.giftiff.tiff.compression;

import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Bits;
import java.io.IOException;
import java.nio.ByteOrder;

/**
 * The 4-bit gray of the ThunderScan scanner. A byte's top two bits say whether the other six are a
 * run of the last pixel, three 2-bit deltas, two 3-bit deltas, or a pixel.
 */
final class ThunderScan extends RowDecompressor {
  private static final int DEPTH = 4;
  private static final int RUN = 0;
  private static final int THREE_STEPS = 1;
  private static final int TWO_STEPS = 2;

  private int column;
  private int last;

  private ThunderScan(Chunk chunk) {
    super(chunk);
  }

  static Factory factory(Directory directory, Layout layout) throws FormatException {
    requireDepth(directory, layout, DEPTH, Compression.THUNDERSCAN);
    return ThunderScan::new;
  }

  @Override
  boolean decodeRow(byte[] out, int start) throws IOException {
    column = 0;
    last = 0;
    while (column < chunk.width()) {
      int code = data.read();
      if (code < 0) {
        return false;
      }
      int value = code & 0x3f;
      if (code >> 6 == RUN && value > chunk.width() - column) {
        corrupt("a run goes past the end of its row");
        return false;
      }
      switch (code >> 6) {
        case RUN -> repeat(value, out, start);
        case THREE_STEPS -> step(value, 2, out, start);
        case TWO_STEPS -> step(value, 3, out, start);
        default -> put(value, out, start);
      }
    }
    return true;
  }

  private void repeat(int count, byte[] out, int start) {
    for (int i = 0; i < count; i++) {
      put(last, out, start);
    }
  }

  /** Applies the signed deltas of {@code bits} each in {@code steps}. The lowest means "skip". */
  private void step(int steps, int bits, byte[] out, int start) {
    for (int shift = 6 - bits; shift >= 0; shift -= bits) {
      int step = steps << Integer.SIZE - bits - shift >> Integer.SIZE - bits;
      if (step != -1 << bits - 1) {
        put(last + step, out, start);
      }
    }
  }

  private void put(int pixel, byte[] out, int start) {
    last = pixel & 0xf;
    if (column < chunk.width()) {
      Bits.put(out, start, (long) DEPTH * column++, DEPTH, ByteOrder.BIG_ENDIAN, last);
    }
  }
}
