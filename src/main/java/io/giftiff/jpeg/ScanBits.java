package io.giftiff.jpeg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads the DC coefficients from the coded data of a sequential scan (T.81 section F.2.2). */
final class ScanBits {
  /** Stands for a block that cannot be decoded. */
  static final int BROKEN = Integer.MIN_VALUE;

  private static final int COEFFICIENTS = 64;
  private static final int SIXTEEN_ZEROS = 0xf0;
  private static final int LONGEST_DIFFERENCE = 11;

  /** More than the longest block, so that the end needs checking only between blocks. */
  private static final int PADDING = 272;

  private final int[] words;

  /** Where each restart interval ends, in bytes. */
  private final List<Integer> ends = new ArrayList<>();

  private int interval;
  private long end;
  private long position;

  /** Takes the data up to the first marker that is not the next restart. */
  ScanBits(byte[] stored, int from, int to) {
    byte[] bytes = new byte[to - from + PADDING];
    int size = 0;
    for (int at = from; at < to; ) {
      int plain = Segments.nextFill(stored, at, to - 1);
      System.arraycopy(stored, at, bytes, size, plain - at + 1);
      size += plain - at + 1;
      at = plain + 2;
      // A zero after the byte 0xff only tells that it is data.
      if (at <= to && stored[at - 1] != 0) {
        size--;
        if ((stored[at - 1] & 0xff) != Segments.FIRST_RESTART + ends.size() % 8) {
          break;
        }
        ends.add(size);
      }
    }
    ends.add(size);
    this.end = (long) Byte.SIZE * ends.get(0);
    this.words = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(words);
  }

  /** Reads a block, and returns its DC difference from the previous one, or {@link #BROKEN}. */
  int nextDifference(HuffmanCodes dc, HuffmanCodes ac) {
    long at = position;
    int bits = peek(at);
    int code = dc.find(bits);
    int size = code & 0xff;
    if (code == 0 || size > LONGEST_DIFFERENCE) {
      return BROKEN;
    }
    int value = (bits << (code >> Byte.SIZE)) >>> 1 >>> Integer.SIZE - 1 - size;
    at += (code >> Byte.SIZE) + size;
    int index = 1;
    while (index < COEFFICIENTS) {
      code = ac.find(peek(at));
      at += (code >> Byte.SIZE) + (code & 0xf);
      if ((code & 0xf) == 0 && (code & 0xff) != SIXTEEN_ZEROS) {
        break;
      }
      index += (code >> 4 & 0xf) + 1;
    }
    position = at;
    if (code == 0 || index > COEFFICIENTS || at > end) {
      return BROKEN;
    }
    return value < 1 << size >> 1 ? value - (1 << size) + 1 : value;
  }

  /** Moves to the next restart interval. False means that this one did not end where it should. */
  boolean restart() {
    boolean ended = isAtEnd() && ++interval < ends.size();
    if (ended) {
      position = end;
      end = (long) Byte.SIZE * ends.get(interval);
    }
    return ended;
  }

  /** Whether only the padding bits of this interval's last byte are left. */
  boolean isAtEnd() {
    return end - position < Byte.SIZE;
  }

  private int peek(long at) {
    int word = (int) (at >>> 5);
    return (int)
        (((long) words[word] << Integer.SIZE | words[word + 1] & 0xffffffffL)
            << (at & 31)
            >>> Integer.SIZE);
  }
}
