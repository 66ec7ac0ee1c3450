package io.giftiff.lzw;

import java.util.Arrays;

/**
 * The codes of runs of one symbol, by length. Walking a dictionary costs a dependent load a byte;
 * flat areas of an image skip that here, and end on the very code that the walk would reach.
 */
final class RunIndex {
  private static final char[] NONE = {};

  private final LzwDictionary dictionary;
  private final char[][] codes = new char[256][];

  /** The longest run of each symbol whose code is in {@link #codes}, or 0. */
  private final char[] longest = new char[256];

  RunIndex(LzwDictionary dictionary) {
    this.dictionary = dictionary;
    Arrays.fill(codes, NONE);
  }

  /** Whether a symbol just before {@code at} begins a run that is worth a look-up. */
  static boolean begins(int symbol, byte[] bytes, int at, int end) {
    return end - at >= Long.BYTES && Words.load(bytes, at) == symbol * 0x0101010101010101L;
  }

  /** How much of the run that begins just before {@code at} the dictionary knows; at least 1. */
  int match(int symbol, byte[] bytes, int at, int end) {
    int most = Math.min(end - at, learn(symbol) - 1);
    int differs = Arrays.mismatch(bytes, at, at + most, bytes, at - 1, at - 1 + most);
    return 1 + (differs < 0 ? most : differs);
  }

  /** The code of a run that {@link #match} has just found. */
  int code(int symbol, int length) {
    return codes[symbol][length - 1];
  }

  void clear() {
    Arrays.fill(longest, (char) 0);
  }

  /** Catches up with the runs that the dictionary has gained, and returns the longest. */
  private int learn(int symbol) {
    int length = longest[symbol];
    int code = length == 0 ? symbol : dictionary.child(codes[symbol][length - 1], symbol);
    for (; length == 0 || code != LzwDictionary.ABSENT; code = dictionary.child(code, symbol)) {
      if (length == codes[symbol].length) {
        codes[symbol] = Arrays.copyOf(codes[symbol], 2 * length + 64);
      }
      codes[symbol][length++] = (char) code;
    }
    longest[symbol] = (char) length;
    return length;
  }
}
