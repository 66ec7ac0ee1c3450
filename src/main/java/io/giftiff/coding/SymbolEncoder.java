package io.giftiff.coding;

import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a prefix code for a block's symbols, and writes the code and then the symbols. */
final class SymbolEncoder {
  /** A way to make a code. */
  interface Method {
    CodeTree<Character> tree(Distribution<Character> symbols);
  }

  private static final int LENGTH_BITS = 6;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  private SymbolEncoder() {}

  /** Codes symbols that are below {@code alphabet}. Without symbols there is no code either. */
  static void encode(Method method, char[] symbols, int alphabet, BitWriter out) {
    if (symbols.length == 0) {
      return;
    }
    CanonicalCode code = CanonicalCode.of(method.tree(count(symbols, alphabet)));
    code.write(out);
    long[] codewords = code.codewords();
    long[] entries = new long[alphabet];
    for (int i = 0; i < code.size(); i++) {
      entries[code.symbol(i)] = codewords[i] << LENGTH_BITS | code.length(i);
    }
    pack(symbols, entries, out);
  }

  private static Distribution<Character> count(char[] symbols, int alphabet) {
    int[] counts = tally(symbols, alphabet);
    Map<Character, Integer> weights = new LinkedHashMap<>();
    for (int symbol = 0; symbol < alphabet; symbol++) {
      if (counts[symbol] > 0) {
        weights.put((char) symbol, counts[symbol]);
      }
    }
    return Distribution.of(weights);
  }

  private static int[] tally(char[] symbols, int alphabet) {
    int[] counts = new int[alphabet];
    for (char symbol : symbols) {
      counts[symbol]++;
    }
    return counts;
  }

  /** Gathers codewords in a register, as many as one write takes. */
  private static void pack(char[] symbols, long[] entries, BitWriter out) {
    long gathered = 0;
    int width = 0;
    for (char symbol : symbols) {
      long entry = entries[symbol];
      int length = (int) entry & LENGTH_MASK;
      if (width + length > BitWriter.WIDEST) {
        out.write(gathered, width);
        gathered = 0;
        width = 0;
      }
      gathered = gathered << length | entry >>> LENGTH_BITS;
      width += length;
    }
    out.write(gathered, width);
  }
}
