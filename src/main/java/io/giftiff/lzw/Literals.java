package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;

/** Checks that an encoder's input holds only symbols that its dialect has codes for. */
final class Literals {
  private Literals() {}

  /** Throws {@link IllegalArgumentException} at the first byte that is not a literal. */
  static void require(LzwDialect dialect, byte[] bytes, int start, int end) {
    if (areAllUpTo(dialect, 255) || areAllUpTo(dialect, Words.union(bytes, start, end - start))) {
      return;
    }
    for (int i = start; i < end; i++) {
      if (!dialect.isLiteral(bytes[i] & 0xff)) {
        throw new IllegalArgumentException(
            "byte " + (bytes[i] & 0xff) + " is no literal of " + dialect);
      }
    }
  }

  private static boolean areAllUpTo(LzwDialect dialect, int highest) {
    return dialect.isLiteral(highest)
        && !isBelow(dialect.clearCode(), highest)
        && !isBelow(dialect.stopCode(), highest);
  }

  private static boolean isBelow(int controlCode, int bound) {
    return controlCode != LzwDialect.NONE && controlCode < bound;
  }
}
