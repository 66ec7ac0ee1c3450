package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.util.Arrays;

/**
 * Reads what {@link SymbolEncoder} wrote. A table gives the symbol for the next few bits; the rare
 * codewords that are longer are found by their rank among those of their length.
 */
final class SymbolDecoder {
  private static final int LENGTH_MASK = 0xff;

  /** Indexed by the next bits: {@code symbol << 8 | length}, or 0 if the codeword is longer. */
  private final int[] table;

  private final int tableBits;
  private final long[] firstCodewords;

  /** The symbols in the order of their codewords, and where each length begins there. */
  private final char[] ranked;

  private final int[] firstRanks = new int[CanonicalCode.MAX_LENGTH + 2];

  private SymbolDecoder(CanonicalCode code) {
    // Four lookups must fit in the 57 bits of one peek. The table for bytes is smaller still, so
    // that it stays in the first-level cache.
    tableBits = code.size() <= 256 ? 12 : 14;
    table = new int[1 << tableBits];
    firstCodewords = code.firstCodewords();
    ranked = new char[code.size()];
    for (int i = 0; i < code.size(); i++) {
      firstRanks[code.length(i) + 1]++;
    }
    for (int length = 1; length < firstRanks.length; length++) {
      firstRanks[length] += firstRanks[length - 1];
    }
    long[] codewords = code.codewords();
    for (int i = 0; i < code.size(); i++) {
      int length = code.length(i);
      ranked[rank(codewords[i], length)] = code.symbol(i);
      if (length <= tableBits) {
        int start = (int) codewords[i] << tableBits - length;
        Arrays.fill(table, start, start + (1 << tableBits - length), code.symbol(i) << 8 | length);
      }
    }
  }

  /** Reads a stored code for symbols below {@code alphabet}, and then {@code count} symbols. */
  static char[] decode(BitReader in, int count, int alphabet) throws CodecException {
    if (count == 0) {
      return new char[0];
    }
    SymbolDecoder decoder = new SymbolDecoder(CanonicalCode.read(in, alphabet));
    char[] symbols = new char[count];
    for (int at = 0; at < count; ) {
      at = decoder.readShortOnes(in, symbols, at);
      for (int end = Math.min(count, at + 4); at < end; at++) {
        symbols[at] = decoder.readOne(in);
      }
    }
    return symbols;
  }

  /**
   * The hot loop: four symbols a load. A codeword that is too long for the table consumes no bits,
   * so the later lookups give 0 too, and one test after the fourth serves all four.
   */
  private int readShortOnes(BitReader in, char[] symbols, int at) {
    int[] table = this.table;
    int drop = Long.SIZE - tableBits;
    for (; at < symbols.length - 3; at += 4) {
      long bits = in.peek();
      // A shift uses only the low six bits of its count, which here are the entry's length.
      int first = table[(int) (bits >>> drop)];
      bits <<= first;
      int second = table[(int) (bits >>> drop)];
      bits <<= second;
      int third = table[(int) (bits >>> drop)];
      bits <<= third;
      int fourth = table[(int) (bits >>> drop)];
      if (fourth == 0) {
        break;
      }
      symbols[at] = (char) (first >>> 8);
      symbols[at + 1] = (char) (second >>> 8);
      symbols[at + 2] = (char) (third >>> 8);
      symbols[at + 3] = (char) (fourth >>> 8);
      in.skip((first + second + third + fourth) & LENGTH_MASK);
    }
    return at;
  }

  private char readOne(BitReader in) throws CodecException {
    long bits = in.peek();
    int entry = table[(int) (bits >>> Long.SIZE - tableBits)];
    if (entry != 0) {
      in.skip(entry & LENGTH_MASK);
      return (char) (entry >>> 8);
    }
    long padded = bits >>> Long.SIZE - CanonicalCode.MAX_LENGTH;
    for (int length = tableBits + 1; length <= CanonicalCode.MAX_LENGTH; length++) {
      if (padded < firstCodewords[length + 1]) {
        in.skip(length);
        return ranked[rank(bits >>> Long.SIZE - length, length)];
      }
    }
    throw new CodecException("it holds bits that are no codeword");
  }

  private int rank(long codeword, int length) {
    long first = firstCodewords[length] >>> CanonicalCode.MAX_LENGTH - length;
    return firstRanks[length] + (int) (codeword - first);
  }
}
