package io.giftiff.lzw;

import java.util.Arrays;

/**
 * The hash function of a {@link Lane}'s table. Symbols are sorted by frequency into 15 ranks, and
 * each of the table's 18 columns gets one symbol of each rank. In a collision the lower rank wins,
 * so the strings that are lost end in rare symbols.
 *
 * <p>A symbol's <em>tag</em> is the index of its cell for prefix 0: the end of its column, plus its
 * rank times 256. The prefix is subtracted from that, so no two strings of one rank share a cell,
 * and nor do any two strings of two symbols. A cell holds the string's {@linkplain #mark mark} plus
 * its code.
 */
final class SymbolTags {
  private static final int SYMBOLS = 256;
  private static final int COLUMNS = 18;

  /** The number of cells that the tags reach. */
  static final int CELLS = (COLUMNS + 1) * Lane.CODES;

  /** An empty cell has the sixteenth rank, which no symbol has. */
  static final char EMPTY = 0xffff;

  private static final int SAMPLES = 2048;

  // Shares of the samples, found by trial on photographs and drawings.
  private static final double MOST_REPEATS_AT_RISK = 0.33;
  private static final double MOST_REPEATS_IN_NOISE = 0.08;
  private static final double MOST_OF_TOP_RANK_IN_NOISE = 0.3;

  private final int[] tags = new int[SYMBOLS];
  private final boolean suitLanes;
  private final boolean showNoise;

  /** Ranks the symbols by sampling {@code bytes} from {@code start} to {@code end}. */
  SymbolTags(byte[] bytes, int start, int end) {
    // Each element is 256 * count + symbol, so that sorting orders the symbols by count.
    int[] byCount = new int[SYMBOLS];
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      byCount[symbol] = symbol;
    }
    int[] repeats = new int[SYMBOLS];
    // A step of 6n + 1 visits every channel of the usual pixels.
    int step = Math.max(1, (end - start) / SAMPLES / 6) * 6 + 1;
    int samples = (end - start - 1) / step;
    for (int i = 0, at = start; i < samples; i++, at += step) {
      int symbol = bytes[at] & 0xff;
      byCount[symbol] += SYMBOLS;
      repeats[symbol] += bytes[at] == bytes[at + 1] ? 1 : 0;
    }
    Arrays.sort(byCount);
    int repeatsAtRisk = 0;
    int ofTopRank = 0;
    for (int order = 0; order < SYMBOLS; order++) {
      int counted = byCount[SYMBOLS - 1 - order];
      tags[counted % SYMBOLS] = tag(order);
      if (order >= COLUMNS) {
        repeatsAtRisk += repeats[counted % SYMBOLS];
      } else {
        ofTopRank += counted / SYMBOLS;
      }
    }
    showNoise =
        repeatsAtRisk <= MOST_REPEATS_IN_NOISE * samples
            && ofTopRank <= MOST_OF_TOP_RANK_IN_NOISE * samples;
    suitLanes = repeatsAtRisk <= MOST_REPEATS_AT_RISK * samples;
  }

  /** The tags by symbol. */
  int[] array() {
    return tags;
  }

  /**
   * False if the input often repeats symbols outside the first rank, as a gradient of palette
   * colours does. One lost string cuts all such repeats short, for 4 to 8% more output.
   */
  boolean suitLanes() {
    return suitLanes;
  }

  /** Whether the input is like noise, which hardly compresses, so extra clears cost nothing. */
  boolean showNoise() {
    return showNoise;
  }

  /** The rank in {@code tag} times 4096, which is more than any code. */
  static int mark(int tag) {
    return (tag & 0xf00) << 4;
  }

  /** The tag of the symbol at index {@code order} by frequency: 0 is the commonest. */
  private static int tag(int order) {
    int rank = order / COLUMNS;
    // Reversing the direction at each rank gives the columns about equal loads.
    int column = rank % 2 == 0 ? order % COLUMNS : COLUMNS - 1 - order % COLUMNS;
    return (column + 1) * Lane.CODES + rank * SYMBOLS;
  }
}
