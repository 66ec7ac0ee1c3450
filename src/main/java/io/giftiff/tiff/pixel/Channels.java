package io.giftiff.tiff.pixel;

/** Swaps between TIFF's RGB(A) bytes and the (A)BGR of Java's standard image types. */
final class Channels {
  // Three words hold eight pixels. These pick every third byte of a word, from byte 0, 1 or 2.
  private static final long FROM_0 = 0x00ff0000ff0000ffL;
  private static final long FROM_1 = FROM_0 << 8;
  private static final long FROM_2 = FROM_0 << 16;

  private Channels() {}

  /** Reverses each pixel of 3 or 4 bytes. Source and target may be the same place. */
  static void reverse(byte[] from, int at, byte[] to, int toAt, int pixels, int size) {
    int length = pixels * size;
    int done =
        size == 3
            ? reverseWordsOfThree(from, at, to, toAt, length)
            : reverseWordsOfFour(from, at, to, toAt, length);
    for (int i = done; i < length; i += size) {
      for (int low = i, high = i + size - 1; low <= high; low++, high--) {
        byte kept = from[at + low];
        to[toAt + low] = from[at + high];
        to[toAt + high] = kept;
      }
    }
  }

  /** Green stays; red moves two bytes up and blue two down, at times into the next word. */
  private static int reverseWordsOfThree(byte[] from, int at, byte[] to, int toAt, int length) {
    int i = 0;
    for (; i <= length - 24; i += 24) {
      long a = Bits.word(from, at + i);
      long b = Bits.word(from, at + i + 8);
      long c = Bits.word(from, at + i + 16);
      Bits.putWord(to, toAt + i, a & FROM_1 | a << 16 & FROM_2 | (a >>> 16 | b << 48) & FROM_0);
      Bits.putWord(
          to,
          toAt + i + 8,
          b & FROM_2 | (b << 16 | a >>> 48) & FROM_0 | (b >>> 16 | c << 48) & FROM_1);
      Bits.putWord(
          to, toAt + i + 16, c & FROM_0 | (c << 16 | b >>> 48) & FROM_1 | c >>> 16 & FROM_2);
    }
    return i;
  }

  private static int reverseWordsOfFour(byte[] from, int at, byte[] to, int toAt, int length) {
    int i = 0;
    for (; i <= length - 8; i += 8) {
      Bits.putWord(to, toAt + i, Long.rotateLeft(Long.reverseBytes(Bits.word(from, at + i)), 32));
    }
    return i;
  }

  /** Undoes the horizontal predictor and reverses three-byte pixels, in one pass. */
  static void accumulateAndReverse(byte[] row, int start, int pixels) {
    int red = 0;
    int green = 0;
    int blue = 0;
    for (int i = start, end = start + 3 * pixels; i < end; i += 3) {
      red += row[i];
      green += row[i + 1];
      blue += row[i + 2];
      row[i] = (byte) blue;
      row[i + 1] = (byte) green;
      row[i + 2] = (byte) red;
    }
  }
}
