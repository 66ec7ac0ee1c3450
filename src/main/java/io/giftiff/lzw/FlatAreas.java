package io.giftiff.lzw;

import java.util.Arrays;

/** Finds the stretches of an image's bytes in which one pixel repeats. */
final class FlatAreas {
  /** The bytes repeat after so many, if a pixel has 1, 2, 3, 4 or 6. */
  private static final int PERIOD = 12;

  /** Two words that recur a period later make a flat area. */
  private static final int PROBE = 2 * Long.BYTES;

  private FlatAreas() {}

  /** Where the next one begins in a range, or the range's end. It may overlook a short one. */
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

  /** Where one that {@link #next} has found ends. */
  static int end(byte[] bytes, int start, int end) {
    int differs = Arrays.mismatch(bytes, start, end - PERIOD, bytes, start + PERIOD, end);
    return differs < 0 ? end : start + PERIOD + differs;
  }

  private static long change(byte[] bytes, int at) {
    return Words.load(bytes, at) ^ Words.load(bytes, at + PERIOD);
  }
}
