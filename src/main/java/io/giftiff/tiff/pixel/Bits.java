package io.giftiff.tiff.pixel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * One sample of any depth in a row. Samples of whole bytes follow the file's byte order; all others
 * form a stream of bits, high bit first.
 */
public final class Bits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bits() {}

  /** The sample that begins {@code bit} bits into the row at {@code start}, unsigned. */
  public static long get(byte[] row, int start, long bit, int depth, ByteOrder order) {
    int at = start + (int) (bit >>> 3);
    int span = (int) (bit & 7) + depth;
    long value = 0;
    for (int i = 0; i < span; i += 8) {
      value = value << 8 | row[at++] & 0xff;
    }
    value = value >>> (-span & 7) & -1L >>> Long.SIZE - depth;
    return isSwapped(bit, depth, order) ? Long.reverseBytes(value) >>> Long.SIZE - depth : value;
  }

  /** Stores the low {@code depth} bits of {@code value} in the sample that {@link #get} reads. */
  public static void put(byte[] row, int start, long bit, int depth, ByteOrder order, long value) {
    int span = (int) (bit & 7) + depth;
    long mask = -1L >>> Long.SIZE - depth << (-span & 7);
    long bits =
        (isSwapped(bit, depth, order) ? Long.reverseBytes(value) >>> Long.SIZE - depth : value)
            << (-span & 7);
    for (int at = start + (int) (bit + depth - 1 >>> 3);
        mask != 0;
        at--, mask >>>= 8, bits >>>= 8) {
      row[at] = (byte) (row[at] & ~mask | bits & mask);
    }
  }

  /** The eight bytes at {@code at}, as a little-endian long. */
  public static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  public static void putWord(byte[] bytes, int at, long word) {
    WORDS.set(bytes, at, word);
  }

  /**
   * The {@code length} bytes at {@code at} as little-endian longs. Until the JIT compiler has done
   * its best, copying them to an array in bulk is several times as fast as {@link #word}.
   */
  public static LongBuffer words(byte[] bytes, int at, int length) {
    return ByteBuffer.wrap(bytes, at, length).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  }

  /** Swaps the two bytes of each short in a word. */
  public static long swapShorts(long word) {
    long lowBytes = 0x00ff00ff00ff00ffL;
    return (word & lowBytes) << 8 | word >>> 8 & lowBytes;
  }

  /** Flips every bit in a range. */
  public static void invert(byte[] bytes, int start, int end) {
    for (int i = start; i < end; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }

  /** Reverses the order of the bits within each byte of a range, for FillOrder 2. */
  public static void reverseEachByte(byte[] bytes, int start, int end) {
    int i = start;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      putWord(bytes, i, Long.reverseBytes(Long.reverse(word(bytes, i))));
    }
    for (; i < end; i++) {
      bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> Integer.SIZE - Byte.SIZE);
    }
  }

  private static boolean isSwapped(long bit, int depth, ByteOrder order) {
    return order == ByteOrder.LITTLE_ENDIAN && (bit | depth) % 8 == 0;
  }
}
