package io.giftiff.jpeg;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes the codes of one of a JPEG's Huffman tables (ITU-T T.81 annex C). */
final class HuffmanCodes {
  static final int LONGEST = 16;

  /** Codes of up to this length, which are nearly all that occur, take one table look-up. */
  private static final int QUICK_BITS = 10;

  private final char[] quick = new char[1 << QUICK_BITS];

  /**
   * By length: the first code that is too high, and the offset from a code to its symbol's index.
   */
  private final int[] ends = new int[LONGEST + 1];

  private final int[] toSymbol = new int[LONGEST + 1];
  private final byte[] symbols;

  private HuffmanCodes(byte[] symbols) {
    this.symbols = symbols;
  }

  /** Reads a table from {@code in}; null if it is cut off or is not a prefix code. */
  static @Nullable HuffmanCodes read(ByteBuffer in) {
    if (in.remaining() < LONGEST) {
      return null;
    }
    int[] counts = new int[LONGEST + 1];
    int total = 0;
    for (int length = 1; length <= LONGEST; length++) {
      counts[length] = in.get() & 0xff;
      total += counts[length];
    }
    if (in.remaining() < total) {
      return null;
    }
    HuffmanCodes table = new HuffmanCodes(new byte[total]);
    in.get(table.symbols);
    return table.assign(counts) ? table : null;
  }

  private boolean assign(int[] counts) {
    for (int length = 1, code = 0, next = 0; length <= LONGEST; length++, code <<= 1) {
      toSymbol[length] = next - code;
      ends[length] = code + counts[length];
      if (ends[length] > 1 << length) {
        return false;
      }
      for (; code < ends[length]; code++, next++) {
        int spare = QUICK_BITS - length;
        if (spare >= 0) {
          Arrays.fill(
              quick,
              code << spare,
              code + 1 << spare,
              (char) (length << Byte.SIZE | symbols[next] & 0xff));
        }
      }
    }
    return true;
  }

  /** {@code length << 8 | symbol} for the code at the high end of {@code bits}; 0 if invalid. */
  int find(int bits) {
    int found = quick[bits >>> Integer.SIZE - QUICK_BITS];
    return found != 0 ? found : findLong(bits);
  }

  private int findLong(int bits) {
    for (int length = QUICK_BITS + 1; length <= LONGEST; length++) {
      int code = bits >>> Integer.SIZE - length;
      if (code < ends[length]) {
        return length << Byte.SIZE | symbols[code + toSymbol[length]] & 0xff;
      }
    }
    return 0;
  }
}
