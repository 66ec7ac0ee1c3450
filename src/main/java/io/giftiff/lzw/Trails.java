package io.giftiff.lzw;

import java.util.Arrays;

/**
 * For each first symbol, the last string that a {@link Lane} followed in a flat area, with the code
 * of each of its prefixes. Input that repeats a trail gets its code without a step for each byte.
 */
final class Trails {
  private static final char[] NONE = {};

  /** Where in the input each trail lies. */
  private final int[] starts = new int[256];

  private final char[] lengths = new char[256];
  private final char[][] codes = new char[256][];

  /** The first symbol of the trail that is being followed. */
  private int symbol;

  Trails() {
    Arrays.fill(codes, NONE);
  }

  /**
   * Takes the trail for a string that begins at a place, and returns how many bytes the two share.
   * Unless the range ends there, the trail is cut to those, so that the string can extend it.
   */
  int follow(byte[] bytes, int at, int end) {
    symbol = bytes[at] & 0xff;
    if (lengths[symbol] == 0) {
      starts[symbol] = at;
      extend(symbol);
    }
    int most = Math.min(lengths[symbol], end - at);
    int differs =
        Arrays.mismatch(bytes, starts[symbol], starts[symbol] + most, bytes, at, at + most);
    int shared = differs < 0 ? most : differs;
    if (at + shared < end) {
      starts[symbol] = at;
      lengths[symbol] = (char) shared;
    }
    return shared;
  }

  /** The code of the first bytes of the trail that is being followed. */
  int code(int length) {
    return codes[symbol][length - 1];
  }

  /** Lengthens that trail by the input's next byte, with which it has a code. */
  void extend(int code) {
    int length = lengths[symbol]++;
    if (length == codes[symbol].length) {
      codes[symbol] = Arrays.copyOf(codes[symbol], 2 * length + 64);
    }
    codes[symbol][length] = (char) code;
  }

  void clear() {
    Arrays.fill(lengths, (char) 0);
  }
}
