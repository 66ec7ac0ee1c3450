package io.giftiff.lzw;

import java.util.Arrays;

/**
 * For each first symbol, the last string that a {@link Lane} matched in a flat area, with the code
 * of each of its prefixes. Input that repeats it gets a code without a look-up for each byte.
 */
final class RecentStrings {
  private static final char[] NONE = {};

  /** The index in the input at which each string starts. */
  private final int[] starts = new int[256];

  private final char[] lengths = new char[256];
  private final char[][] codes = new char[256][];

  /** The first symbol of the current string, which {@link #follow} has chosen. */
  private int symbol;

  RecentStrings() {
    Arrays.fill(codes, NONE);
  }

  /**
   * Makes the string that starts with {@code bytes[at]} current, and returns how many bytes match
   * it. If the match stops before {@code end}, the string is cut there, so that it can be extended.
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

  /** The code of the first {@code length} bytes of the current string. */
  int code(int length) {
    return codes[symbol][length - 1];
  }

  /** Extends the current string by the next input byte; {@code code} is the longer string's. */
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
