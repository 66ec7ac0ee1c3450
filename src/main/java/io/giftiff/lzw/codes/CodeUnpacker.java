package io.giftiff.lzw.codes;

/**
 * Unpacks codes of one width from an array, which must have 16 bytes to spare after them.
 *
 * <p>Eight codes of n bits take n bytes, so each group of eight begins at the same bit of a byte.
 * The widths of GIF and TIFF are passed on as constants, because a shift by a variable ties up a
 * register and makes the loop half as fast.
 */
final class CodeUnpacker {
  private static final int GROUP = 8;

  private CodeUnpacker() {}

  /**
   * Fills {@code codes} from {@code at} to {@code end}. The first code begins at {@code bit}, 0 to
   * 7, of the byte {@code from[start]}.
   */
  static void lowFirst(byte[] from, int start, int bit, int width, long[] codes, int at, int end) {
    int done =
        switch (width) {
          case 9 -> lowFirstGroups(from, start, bit, 9, codes, at, end);
          case 10 -> lowFirstGroups(from, start, bit, 10, codes, at, end);
          case 11 -> lowFirstGroups(from, start, bit, 11, codes, at, end);
          case 12 -> lowFirstGroups(from, start, bit, 12, codes, at, end);
          default -> at;
        };
    int mask = (1 << width) - 1;
    for (int i = done, place = bit + (done - at) * width; i < end; i++, place += width) {
      codes[i] = Words.load(from, start + (place >>> 3)) >>> (place & 7) & mask;
    }
  }

  /** As {@link #lowFirst}, for codes whose highest bit comes first. */
  static void highFirst(byte[] from, int start, int bit, int width, long[] codes, int at, int end) {
    int done =
        switch (width) {
          case 9 -> highFirstGroups(from, start, bit, 9, codes, at, end);
          case 10 -> highFirstGroups(from, start, bit, 10, codes, at, end);
          case 11 -> highFirstGroups(from, start, bit, 11, codes, at, end);
          case 12 -> highFirstGroups(from, start, bit, 12, codes, at, end);
          default -> at;
        };
    for (int i = done, place = bit + (done - at) * width; i < end; i++, place += width) {
      codes[i] =
          Long.reverseBytes(Words.load(from, start + (place >>> 3)))
              << (place & 7)
              >>> Long.SIZE - width;
    }
  }

  /** Unpacks whole groups, four codes to a load, and returns the index of the next code. */
  private static int lowFirstGroups(
      byte[] from, int start, int bit, int width, long[] codes, int at, int end) {
    int mask = (1 << width) - 1;
    for (; at <= end - GROUP; at += GROUP, start += width) {
      long first = Words.load(from, start) >>> bit;
      long second = Words.load(from, start + width / 2) >>> bit >>> 4 * (width % 2);
      codes[at] = first & mask;
      codes[at + 1] = first >>> width & mask;
      codes[at + 2] = first >>> 2 * width & mask;
      codes[at + 3] = first >>> 3 * width & mask;
      codes[at + 4] = second & mask;
      codes[at + 5] = second >>> width & mask;
      codes[at + 6] = second >>> 2 * width & mask;
      codes[at + 7] = second >>> 3 * width & mask;
    }
    return at;
  }

  private static int highFirstGroups(
      byte[] from, int start, int bit, int width, long[] codes, int at, int end) {
    int mask = (1 << width) - 1;
    for (; at <= end - GROUP; at += GROUP, start += width) {
      long first = Long.reverseBytes(Words.load(from, start)) << bit;
      long second =
          Long.reverseBytes(Words.load(from, start + width / 2)) << bit << 4 * (width % 2);
      codes[at] = first >>> Long.SIZE - width;
      codes[at + 1] = first >>> Long.SIZE - 2 * width & mask;
      codes[at + 2] = first >>> Long.SIZE - 3 * width & mask;
      codes[at + 3] = first >>> Long.SIZE - 4 * width & mask;
      codes[at + 4] = second >>> Long.SIZE - width;
      codes[at + 5] = second >>> Long.SIZE - 2 * width & mask;
      codes[at + 6] = second >>> Long.SIZE - 3 * width & mask;
      codes[at + 7] = second >>> Long.SIZE - 4 * width & mask;
    }
    return at;
  }
}
