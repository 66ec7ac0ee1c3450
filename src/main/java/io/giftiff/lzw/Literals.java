package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;

/** Checks that an encoder's input holds only symbols that its dialect has codes for. */
final class Literals {
  private Literals() {}

  /** Throws {@link IllegalArgumentException} at the first byte that is not a literal. */
  static void require(LzwDialect dialect, byte[] bytes, int start, int end) {
    if (areAllUpTo(dialect, 255)) {
      return;
    }
    // No byte exceeds the OR of all. If that is a literal, only the last few bytes are unchecked.
    long seen = 0;
    int at = start;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      seen |= Words.load(bytes, at);
    }
    seen |= seen >>> 32;
    seen |= seen >>> 16;
    int highest = (int) (seen | seen >>> 8) & 0xff;
    for (int i = areAllUpTo(dialect, highest) ? at : start; i < end; i++) {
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
