package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;
import java.util.Arrays;

/** Finds the stretches of an image's bytes in which one pixel repeats. */
final class FlatAreas {
  /** A flat area repeats every 12 bytes, whether a pixel has 1, 2, 3, 4 or 6 bytes. */
  private static final int PERIOD = 12;

  /** An area counts as flat if this many bytes equal those one period later. */
  private static final int PROBE = 2 * Long.BYTES;

  private FlatAreas() {}

  /** The first flat area from {@code start} on, or {@code end}. It may miss a short one. */
  static int next(byte[] bytes, int start, int end) {
    for (int at = start; at <= end - PROBE - PERIOD; at += PROBE) {
      if ((change(bytes, at) | change(bytes, at + Long.BYTES)) == 0) {
        while (at > start && bytes[at - 1] == bytes[at - 1 + PERIOD]) {
          at--;
        }
        return at;
      }
    }
    return end;
  }

  /** The end of the flat area that {@link #next} has found at {@code start}. */
  static int end(byte[] bytes, int start, int end) {
    int differs = Arrays.mismatch(bytes, start, end - PERIOD, bytes, start + PERIOD, end);
    return differs < 0 ? end : start + PERIOD + differs;
  }

  private static long change(byte[] bytes, int at) {
    return Words.load(bytes, at) ^ Words.load(bytes, at + PERIOD);
  }
}
