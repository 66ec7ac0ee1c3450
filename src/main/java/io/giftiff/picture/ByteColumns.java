package io.giftiff.picture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Sums rows of unsigned bytes, column by column. It adds eight bytes at once, as parts of longs.
 */
final class ByteColumns {
  private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;

  /** The sum of 257 bytes is at most 65535, which just fits a 16-bit lane of a long. */
  private static final int MOST_ROWS = 257;

  private final double[] sums;
  private final byte[] row;
  private final LongBuffer rowAsLongs;
  private final long[] words;
  private final long[] even;
  private final long[] odd;

  // The rows that are in even and odd, and the weight that they all have.
  private int rows;
  private int weight;

  /** For rows as long as {@code sums}, to which {@link #flush} adds. */
  ByteColumns(double[] sums) {
    int count = (sums.length + Long.BYTES - 1) / Long.BYTES;
    this.sums = sums;
    this.row = new byte[count * Long.BYTES];
    this.rowAsLongs = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    this.words = new long[count];
    this.even = new long[count];
    this.odd = new long[count];
  }

  /**
   * Adds the row at {@code start} in {@code bytes}, with the weight {@code times}. It is fastest if
   * the row before had the same weight.
   */
  void add(byte[] bytes, int start, int times) {
    if (times != weight || rows == MOST_ROWS) {
      flush();
      weight = times;
    }
    System.arraycopy(bytes, start, row, 0, sums.length);
    rowAsLongs.get(0, words);
    for (int i = 0; i < words.length; i++) {
      even[i] += words[i] & EVEN_BYTES;
      odd[i] += words[i] >>> Byte.SIZE & EVEN_BYTES;
    }
    rows++;
  }

  /** Brings the sums up to date. */
  void flush() {
    if (rows == 0) {
      return;
    }
    double times = weight;
    int whole = sums.length / Long.BYTES;
    for (int word = 0; word < whole; word++) {
      addLanes(even[word], times, Long.BYTES * word);
      addLanes(odd[word], times, Long.BYTES * word + 1);
    }
    for (int i = Long.BYTES * whole; i < sums.length; i++) {
      long lanes = i % 2 == 0 ? even[whole] : odd[whole];
      sums[i] += times * (char) (lanes >>> Byte.SIZE * (i & 6));
    }
    Arrays.fill(even, 0);
    Arrays.fill(odd, 0);
    rows = 0;
  }

  /**
   * Adds {@code times} each of the four {@code lanes} to every other sum, from {@code first} on.
   */
  private void addLanes(long lanes, double times, int first) {
    sums[first] += times * (char) lanes;
    sums[first + 2] += times * (char) (lanes >>> 16);
    sums[first + 4] += times * (char) (lanes >>> 32);
    sums[first + 6] += times * (char) (lanes >>> 48);
  }
}
