package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwDictionary;
import io.giftiff.lzw.codes.Words;
import java.util.Arrays;

/**
 * The codes of strings that repeat one byte, indexed by length. A dictionary search costs a
 * dependent load for each byte; this index gives the same code at once in flat areas.
 */
final class RunIndex {
  private static final char[] NONE = {};

  private final LzwDictionary dictionary;
  private final char[][] codes = new char[256][];

  /** For each symbol, the length of its longest repeat in {@link #codes}, or 0. */
  private final char[] longest = new char[256];

  RunIndex(LzwDictionary dictionary) {
    this.dictionary = dictionary;
    Arrays.fill(codes, NONE);
  }

  /** Whether {@code symbol}, the byte before {@code at}, repeats at least eight more times. */
  static boolean begins(int symbol, byte[] bytes, int at, int end) {
    return end - at >= Long.BYTES && Words.load(bytes, at) == symbol * 0x0101010101010101L;
  }

  /** The length of the longest known repeat of {@code symbol} from {@code at - 1}; at least 1. */
  int match(int symbol, byte[] bytes, int at, int end) {
    int most = Math.min(end - at, learn(symbol) - 1);
    int differs = Arrays.mismatch(bytes, at, at + most, bytes, at - 1, at - 1 + most);
    return 1 + (differs < 0 ? most : differs);
  }

  /** The code of {@code length} times {@code symbol}, which {@link #match} has just found. */
  int code(int symbol, int length) {
    return codes[symbol][length - 1];
  }

  void clear() {
    Arrays.fill(longest, (char) 0);
  }

  /** Indexes the dictionary's new repeats of {@code symbol}, and returns the longest length. */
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
