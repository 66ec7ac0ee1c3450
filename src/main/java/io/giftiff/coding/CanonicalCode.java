package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A binary prefix code that is known from its lengths alone: codewords count upwards, the short
 * ones first, and among equals in the order of their symbols. It also reads and writes the lengths.
 */
final class CanonicalCode {
  /** Enough for any block: over 2^20 symbols, Huffman stays under 30 bits and Shannon-Fano 37. */
  static final int MAX_LENGTH = 48;

  /** The symbols in use, rising. */
  private final char[] symbols;

  private final int[] lengths;

  private CanonicalCode(char[] symbols, int[] lengths) {
    this.symbols = symbols;
    this.lengths = lengths;
  }

  /** The canonical code with the same codeword lengths as {@code tree}. */
  static CanonicalCode of(CodeTree<Character> tree) {
    SortedMap<Character, String> codewords = new TreeMap<>(tree.code().codewords());
    char[] symbols = new char[codewords.size()];
    int[] lengths = new int[symbols.length];
    int i = 0;
    for (Map.Entry<Character, String> entry : codewords.entrySet()) {
      symbols[i] = entry.getKey();
      lengths[i++] = entry.getValue().length();
    }
    return new CanonicalCode(symbols, lengths);
  }

  static CanonicalCode read(BitReader in, int alphabet) throws CodecException {
    int count = in.readGamma();
    if (count > alphabet) {
      throw new CodecException("its code has too many symbols");
    }
    char[] symbols = new char[count];
    int[] lengths = new int[count];
    int symbol = -1;
    int length = 0;
    long room = 1L << MAX_LENGTH;
    for (int i = 0; i < count; i++) {
      symbol += in.readGamma();
      int folded = in.readGamma() - 1;
      // The numbers 0, 1, 2, 3, 4 stand for changes of 0, -1, 1, -2, 2.
      length += folded >>> 1 ^ -(folded & 1);
      if (symbol >= alphabet || length < 1 || length > MAX_LENGTH) {
        throw new CodecException("its code has an impossible symbol or length");
      }
      room -= 1L << MAX_LENGTH - length;
      if (room < 0) {
        throw new CodecException("its code lengths break Kraft's inequality");
      }
      symbols[i] = (char) symbol;
      lengths[i] = length;
    }
    return new CanonicalCode(symbols, lengths);
  }

  /** Writes symbols and lengths as differences, since neighbouring symbols have similar lengths. */
  void write(BitWriter out) {
    out.writeGamma(symbols.length);
    for (int i = 0; i < symbols.length; i++) {
      out.writeGamma(symbols[i] - (i == 0 ? -1 : symbols[i - 1]));
      int change = lengths[i] - (i == 0 ? 0 : lengths[i - 1]);
      out.writeGamma((change << 1 ^ change >> 31) + 1);
    }
  }

  int size() {
    return symbols.length;
  }

  char symbol(int index) {
    return symbols[index];
  }

  int length(int index) {
    return lengths[index];
  }

  /** The first codeword of each length up to one past the longest, left-aligned to 48 bits. */
  long[] firstCodewords() {
    long[] first = new long[MAX_LENGTH + 2];
    for (int length : lengths) {
      first[length + 1] += 1L << MAX_LENGTH - length;
    }
    for (int length = 1; length < first.length; length++) {
      first[length] += first[length - 1];
    }
    return first;
  }

  /** Each symbol's codeword, by index. */
  long[] codewords() {
    long[] next = firstCodewords();
    long[] codewords = new long[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      int spare = MAX_LENGTH - lengths[i];
      codewords[i] = next[lengths[i]] >>> spare;
      next[lengths[i]] += 1L << spare;
    }
    return codewords;
  }
}
