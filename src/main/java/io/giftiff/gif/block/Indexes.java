package io.giftiff.gif.block;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Fast scans of an array of palette indexes. */
public final class Indexes {
  private Indexes() {}

  /**
   * All the bits that are set in any index. A table's size is a power of two, so this tells how
   * large one must be.
   */
  public static int union(byte[] indexes, int offset, int length) {
    ByteBuffer words = ByteBuffer.wrap(indexes).order(ByteOrder.nativeOrder());
    int end = offset + length;
    long union = 0;
    int at = offset;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      union |= words.getLong(at);
    }
    for (; at < end; at++) {
      union |= indexes[at] & 0xffL;
    }
    for (int half = 32; half >= Byte.SIZE; half /= 2) {
      union |= union >>> half;
    }
    return (int) union & 0xff;
  }
}
