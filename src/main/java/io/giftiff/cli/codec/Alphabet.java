package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.lzw.LzwDialect;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What an LZW table starts with, and the dialect that it grows in.
 *
 * @param letters code points; for {@link #ofBytes} they are the bytes' values
 * @param firstCode the code of the first letter
 */
record Alphabet(LzwDialect dialect, List<Integer> letters, int firstCode) {
  /** The engine's symbols are bytes, so no letter has a higher code. */
  static final int LAST_CODE = 255;

  private static final List<Integer> BYTES = IntStream.rangeClosed(0, LAST_CODE).boxed().toList();

  static Alphabet ofBytes(LzwDialect dialect) {
    return new Alphabet(dialect, BYTES, 0);
  }

  boolean isBytes() {
    return letters.equals(BYTES);
  }

  boolean isLetter(int code) {
    return code >= firstCode && code < firstCode + letters.size();
  }

  String spell(int code, Spelling spelling) {
    int letter = letters.get(code - firstCode);
    return isBytes() || letter < 0x80 ? spelling.of(letter) : Character.toString(letter);
  }

  /** A text as its letters' codes. */
  byte[] codesOf(String text) {
    int[] points = text.codePoints().toArray();
    byte[] codes = new byte[points.length];
    for (int i = 0; i < points.length; i++) {
      int index = letters.indexOf(points[i]);
      if (index < 0) {
        throw new WrongCall("the alphabet has no '" + Character.toString(points[i]) + "'");
      }
      codes[i] = (byte) (firstCode + index);
    }
    return codes;
  }

  /** The bits that hold any of {@code codes} different codes; at least one. */
  static int bitsFor(int codes) {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(codes - 1));
  }
}
