package io.giftiff.tiff.pixel;

import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * Swaps between TIFF's RGB(A) bytes and the (A)BGR of Java's standard image types.
 *
 * <p>The plain loops, which load a byte just after storing the one beside it, take five to eight
 * times as long as these on AMD's Zen 5.
 */
public final class Channels {
  // Three words hold eight pixels. These pick every third byte of a word, from byte 0, 1 or 2.
  private static final long FROM_0 = 0x00ff0000ff0000ffL;
  private static final long FROM_1 = FROM_0 << 8;
  private static final long FROM_2 = FROM_0 << 16;

  /** The longs that are reversed at a time: whole pixels, and few enough for the L1 cache. */
  private static final int BLOCK = 3 << 8;

  private static final int BLOCK_BYTES = BLOCK * Long.BYTES;

  /** A mask of the first byte of each pixel in a block. */
  private static final long[] FIRSTS = new long[BLOCK];

  static {
    long[] masks = {FROM_0, FROM_1, FROM_2};
    for (int i = 0; i < BLOCK; i++) {
      FIRSTS[i] = masks[i % 3];
    }
  }

  private Channels() {}

  /** Reverses the bytes of {@code pixels} pixels of {@code size} 3 or 4. It may work in place. */
  public static void reverse(byte[] from, int at, byte[] to, int toAt, int pixels, int size) {
    if (size == 4) {
      reverseFours(from, at, to, toAt, pixels * size);
    } else if (pixels * size >= 8 * BLOCK_BYTES) {
      reverseThreesInBlocks(from, at, to, toAt, pixels * size);
    } else {
      reverseThreesInWords(from, at, to, toAt, pixels * size);
    }
  }

  /** Green stays; red moves two bytes up and blue two down, at times into the next word. */
  private static void reverseThreesInWords(byte[] from, int at, byte[] to, int toAt, int length) {
    int i = 0;
    for (; i <= length - 3 * Long.BYTES; i += 3 * Long.BYTES) {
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
    for (; i < length; i += 3) {
      byte first = from[at + i];
      to[toAt + i] = from[at + i + 2];
      to[toAt + i + 1] = from[at + i + 1];
      to[toAt + i + 2] = first;
    }
  }

  /**
   * The compiler uses vector instructions only in a loop whose arrays share one index. So each
   * block is copied twice, two bytes ahead and behind, and the copies are blended. They are words,
   * because a loop over bytes is far slower until it is compiled, and takes longer to compile.
   */
  private static void reverseThreesInBlocks(byte[] from, int at, byte[] to, int toAt, int length) {
    // A pixel at each end stays out of the blocks, so that the shifted copies lie within the range.
    int bytes = (length - 6) / BLOCK_BYTES * BLOCK_BYTES;
    LongBuffer twoAhead = Bits.words(from, at + 5, bytes);
    LongBuffer twoBehind = Bits.words(from, at + 1, bytes);
    LongBuffer target = Bits.words(to, toAt + 3, bytes);
    long[] ahead = new long[BLOCK];
    long[] behind = new long[BLOCK];
    while (target.hasRemaining()) {
      twoAhead.get(ahead);
      twoBehind.get(behind);
      blend(ahead, behind);
      target.put(ahead);
    }
    reverseThreesInWords(from, at, to, toAt, 3);
    reverseThreesInWords(from, at + 3 + bytes, to, toAt + 3 + bytes, length - 3 - bytes);
  }

  /** Leaves the reversed pixels in {@code ahead}. */
  private static void blend(long[] ahead, long[] behind) {
    for (int i = 0; i < BLOCK; i++) {
      // The two copies overlap, so together they hold the unshifted word.
      long word = ahead[i] << 16 | behind[i] >>> 16;
      long firsts = FIRSTS[i];
      long lasts = firsts << 16 | firsts >>> 8;
      ahead[i] = word ^ (word ^ ahead[i]) & firsts ^ (word ^ behind[i]) & lasts;
    }
  }

  private static void reverseFours(byte[] from, int at, byte[] to, int toAt, int length) {
    int i = 0;
    for (; i <= length - Long.BYTES; i += Long.BYTES) {
      Bits.putWord(
          to, toAt + i, Long.rotateLeft(Long.reverseBytes(Bits.word(from, at + i)), Integer.SIZE));
    }
    if (i < length) {
      long last = Bits.get(from, at + i, 0, Integer.SIZE, ByteOrder.BIG_ENDIAN);
      Bits.put(to, toAt + i, 0, Integer.SIZE, ByteOrder.LITTLE_ENDIAN, last);
    }
  }

  /**
   * Undoes the horizontal predictor on {@code pixels} pixels of three bytes, which it takes from
   * {@code differences} at {@code at} and puts in another array {@code row} at {@code start}.
   *
   * @param reversed whether each pixel's bytes are stored in the opposite order
   */
  public static void accumulate(
      byte[] differences, int at, byte[] row, int start, int pixels, boolean reversed) {
    for (int channel = 0; channel < 3; channel++) {
      accumulateChannel(
          differences, at + channel, row, start + (reversed ? 2 - channel : channel), pixels);
    }
  }

  /**
   * A loop over all three channels is little faster, and takes the JIT compiler several times as
   * long.
   */
  private static void accumulateChannel(
      byte[] differences, int at, byte[] row, int start, int pixels) {
    int sum = 0;
    for (int i = 0; i < 3 * pixels; i += 3) {
      sum += differences[at + i];
      row[start + i] = (byte) sum;
    }
  }
}
