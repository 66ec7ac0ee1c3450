package io.giftiff.lzw.codes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Works on byte arrays eight bytes at a time. A load or a store compiles to one instruction. */
public final class Words {
  private static final VarHandle LITTLE =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The words that {@link #union} copies at once. A load for each would be slow until compiled. */
  private static final int BLOCK = 256;

  private Words() {}

  public static long load(byte[] bytes, int at) {
    return (long) LITTLE.get(bytes, at);
  }

  public static void store(byte[] bytes, int at, long word) {
    LITTLE.set(bytes, at, word);
  }

  /**
   * All the bits that are set in any of the {@code length} bytes at {@code offset}. No byte is
   * greater.
   */
  public static int union(byte[] bytes, int offset, int length) {
    LongBuffer words =
        ByteBuffer.wrap(bytes, offset, length).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] block = new long[Math.min(BLOCK, words.remaining())];
    long union = 0;
    while (words.hasRemaining()) {
      // What a short last block leaves of the one before changes nothing.
      words.get(block, 0, Math.min(block.length, words.remaining()));
      union |= union(block);
    }
    for (int at = offset + (length & -Long.BYTES); at < offset + length; at++) {
      union |= bytes[at] & 0xffL;
    }
    for (int half = 32; half >= Byte.SIZE; half /= 2) {
      union |= union >>> half;
    }
    return (int) union & 0xff;
  }

  private static long union(long[] words) {
    long union = 0;
    for (long word : words) {
      union |= word;
    }
    return union;
  }
}
