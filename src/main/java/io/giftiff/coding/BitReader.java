package io.giftiff.coding;

import io.giftiff.lzw.CodecException;

/** Reads what {@link BitWriter} wrote. Past the end it gives zeros, so loops need no check. */
final class BitReader {
  /** No number in a block has more binary digits. */
  private static final int GAMMA_DIGITS = 22;

  private final byte[] bytes;
  private int position;

  BitReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** At least the next 57 bits, in the high end. */
  long peek() {
    int at = position >>> 3;
    long word = at <= bytes.length - Long.BYTES ? (long) BitWriter.WORD.get(bytes, at) : tail(at);
    return word << (position & 7);
  }

  void skip(int width) {
    position += width;
  }

  /** Reads a field of 0 to 31 bits. */
  int read(int width) {
    int value = (int) (peek() >>> 1 >>> Long.SIZE - 1 - width);
    position += width;
    return value;
  }

  int readGamma() throws CodecException {
    int zeros = Long.numberOfLeadingZeros(peek());
    if (zeros >= GAMMA_DIGITS) {
      throw new CodecException("a number in it is too large");
    }
    position += zeros;
    return read(zeros + 1);
  }

  /** Whether reading stopped within the last byte. */
  boolean isAtEnd() {
    return (position + 7) >>> 3 == bytes.length;
  }

  private long tail(int at) {
    long word = 0;
    for (int i = at; i < at + Long.BYTES; i++) {
      word = word << Byte.SIZE | (i < bytes.length ? bytes[i] & 0xff : 0);
    }
    return word;
  }
}
