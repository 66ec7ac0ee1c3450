package io.giftiff.lzw.codes;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Gathers bits into a growing array of bytes, in either bit order. */
final class BitPacker {
  /** Every store writes eight bytes, so the array needs this much room after its last byte. */
  private static final int SLACK = 2 * Long.BYTES;

  private final boolean lowFirst;
  private byte[] bytes;
  private int filled;

  /** Up to seven bits, in the low end, that do not yet make a byte. */
  private long pending;

  private int pendingBits;

  /** Writes into {@code bytes}, whatever they hold, and moves to a longer array if need be. */
  BitPacker(boolean lowFirst, byte[] bytes) {
    this.lowFirst = lowFirst;
    this.bytes = bytes;
  }

  byte[] array() {
    return bytes;
  }

  /** The number of bits that have not been drained. */
  long bits() {
    return 8L * filled + pendingBits;
  }

  /** Appends the low {@code count} of {@code bits}, at most 56. */
  void put(long bits, int count) {
    makeRoom(0);
    if (lowFirst) {
      putLowFirst(bits, count);
    } else {
      putHighFirst(bits, count);
    }
  }

  /** Appends {@code codes} from {@code at} to {@code end}, three to each eight-byte store. */
  void put(char[] codes, int at, int end, int width) {
    makeRoom(Character.BYTES * (end - at));
    int rest = end - (end - at) % 3;
    if (lowFirst) {
      putTriplesLowFirst(codes, at, rest, width);
    } else {
      putTriplesHighFirst(codes, at, rest, width);
    }
    for (int i = rest; i < end; i++) {
      put(codes[i], width);
    }
  }

  /** Appends all the bits of {@code other}, which has the same bit order. */
  void append(BitPacker other) {
    makeRoom(other.filled);
    int inWords = other.filled & -Long.BYTES;
    if (pendingBits == 0) {
      System.arraycopy(other.bytes, 0, bytes, filled, inWords);
    } else if (lowFirst) {
      shiftLowFirst(other.bytes, inWords);
    } else {
      shiftHighFirst(other.bytes, inWords);
    }
    filled += inWords;
    for (int i = inWords; i < other.filled; i++) {
      put(other.bytes[i] & 0xff, Byte.SIZE);
    }
    put(other.pending & (1 << other.pendingBits) - 1, other.pendingBits);
  }

  /** Moves every complete byte to {@code sink}, and returns their number. */
  int drainTo(OutputStream sink) throws IOException {
    int count = filled;
    sink.write(bytes, 0, count);
    filled = 0;
    return count;
  }

  private void makeRoom(int more) {
    if (bytes.length - filled < more + SLACK) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, filled + more + SLACK));
    }
  }

  private void putTriplesLowFirst(char[] codes, int at, int end, int width) {
    for (int i = at; i < end; i += 3) {
      putLowFirst(
          codes[i] | (long) codes[i + 1] << width | (long) codes[i + 2] << 2 * width, 3 * width);
    }
  }

  private void putTriplesHighFirst(char[] codes, int at, int end, int width) {
    for (int i = at; i < end; i += 3) {
      putHighFirst(
          (long) codes[i] << 2 * width | (long) codes[i + 1] << width | codes[i + 2], 3 * width);
    }
  }

  private void putLowFirst(long bits, int count) {
    long word = pending | bits << pendingBits;
    int total = pendingBits + count;
    Words.store(bytes, filled, word);
    filled += total >>> 3;
    pending = word >>> (total & ~7);
    pendingBits = total & 7;
  }

  private void putHighFirst(long bits, int count) {
    int total = pendingBits + count;
    pending = pending << count | bits;
    Words.store(bytes, filled, Long.reverseBytes(pending << Long.SIZE - total));
    filled += total >>> 3;
    pendingBits = total & 7;
  }

  private void shiftLowFirst(byte[] from, int length) {
    byte[] to = bytes;
    int start = filled;
    int shift = pendingBits;
    long carry = pending;
    for (int i = 0; i < length; i += Long.BYTES) {
      long word = Words.load(from, i);
      Words.store(to, start + i, carry | word << shift);
      carry = word >>> Long.SIZE - shift;
    }
    pending = carry;
  }

  private void shiftHighFirst(byte[] from, int length) {
    byte[] to = bytes;
    int start = filled;
    int shift = pendingBits;
    long carry = pending;
    for (int i = 0; i < length; i += Long.BYTES) {
      long word = Long.reverseBytes(Words.load(from, i));
      Words.store(to, start + i, Long.reverseBytes(carry << Long.SIZE - shift | word >>> shift));
      carry = word;
    }
    pending = carry;
  }
}
