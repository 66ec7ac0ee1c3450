package io.giftiff.coding;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Packs fields into a growing array, highest bit first. */
final class BitWriter {
  /** Unaligned eight-byte loads and stores, in the order of the bits. */
  static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The most bits in one write. */
  static final int WIDEST = 56;

  private byte[] bytes = new byte[1 << 10];
  private int bitCount;

  /** The latest bits, in the low end. */
  private long recent;

  /** How many bits a field needs to hold every number below {@code bound}. */
  static int widthBelow(int bound) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(bound - 1);
  }

  /** Writes a field of at least one bit. Each store also pads the last byte with zeros. */
  void write(long value, int width) {
    int at = bitCount >>> 3;
    if (at > bytes.length - Long.BYTES) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    recent = recent << width | value;
    WORD.set(bytes, at, recent << Long.SIZE - (bitCount & 7) - width);
    bitCount += width;
  }

  /** Writes the positive {@code value} in Elias's gamma code: n - 1 zeros, then its n bits. */
  void writeGamma(int value) {
    write(value, 2 * widthBelow(value + 1) - 1);
  }

  /** The number of bytes written, a partly filled one included. */
  int size() {
    return (bitCount + 7) >>> 3;
  }

  void writeTo(OutputStream sink) throws IOException {
    sink.write(bytes, 0, size());
  }

  void reset() {
    bitCount = 0;
  }
}
