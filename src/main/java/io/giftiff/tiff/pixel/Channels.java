package io.giftiff.tiff.pixel;

import java.nio.ByteOrder;

/** Swaps between TIFF's RGB(A) bytes and the (A)BGR of Java's standard image types. */
final class Channels {
  /**
   * The bytes that are reversed at a time: whole pixels, and few enough to stay in the first cache.
   */
  private static final int BLOCK = 3 << 10;

  // Masks of the first and of the last byte of each pixel in a block.
  private static final byte[] FIRSTS = new byte[BLOCK];
  private static final byte[] LASTS = new byte[BLOCK];

  static {
    for (int i = 0; i < BLOCK; i += 3) {
      FIRSTS[i] = -1;
      LASTS[i + 2] = -1;
    }
  }

  private Channels() {}

  /** Reverses each pixel of 3 or 4 bytes. Source and target may be the same place. */
  static void reverse(byte[] from, int at, byte[] to, int toAt, int pixels, int size) {
    if (size == 4) {
      reverseFours(from, at, to, toAt, pixels * size);
    } else if (pixels * size >= 8 * BLOCK) {
      reverseThreesInBlocks(from, at, to, toAt, pixels * size);
    } else {
      System.arraycopy(from, at, to, toAt, pixels * size);
      swapEnds(to, toAt, toAt + pixels * size);
    }
  }

  private static void swapEnds(byte[] bytes, int start, int end) {
    for (int i = start; i < end; i += 3) {
      byte first = bytes[i];
      bytes[i] = bytes[i + 2];
      bytes[i + 2] = first;
    }
  }

  /**
   * The compiler uses vector instructions only in a loop whose arrays share one index. So each
   * block is copied three times, at different shifts, and the copies are blended.
   */
  private static void reverseThreesInBlocks(byte[] from, int at, byte[] to, int toAt, int length) {
    byte[] block = new byte[BLOCK];
    byte[] ahead = new byte[BLOCK];
    byte[] behind = new byte[BLOCK];
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(BLOCK, length - done);
      System.arraycopy(from, at + done, block, 0, count);
      System.arraycopy(block, 2, ahead, 0, count - 2);
      System.arraycopy(block, 0, behind, 2, count - 2);
      blend(block, ahead, behind, count);
      System.arraycopy(block, 0, to, toAt + done, count);
    }
  }

  private static void blend(byte[] block, byte[] ahead, byte[] behind, int count) {
    for (int i = 0; i < count; i++) {
      block[i] =
          (byte) (block[i] ^ (block[i] ^ ahead[i]) & FIRSTS[i] ^ (block[i] ^ behind[i]) & LASTS[i]);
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
