package io.giftiff.lzw;

import java.util.Arrays;

/**
 * Gives each symbol its place in a {@link Lane}'s table. The table has a row for each code and 16
 * columns. The 16 symbols that share a column have different ranks, and the commoner one ranks
 * higher, so that the strings which a lane loses are those it needs least.
 *
 * <p>A symbol's tag holds, in its low half, its cell for prefix 0. Its high half plus {@link
 * Lane#CODES} is its <em>top</em>, from which a lane subtracts a code to make a cell's value. Tops
 * lie one table's worth of codes apart, so a value tells both the rank and the code.
 */
final class SymbolTags {
  static final int COLUMN_BITS = 4;

  private static final int COLUMNS = 1 << COLUMN_BITS;
  private static final int SYMBOLS = 256;

  /** Keeps the ranks of one column far enough apart that pairs of symbols never collide. */
  private static final int ROWS_PER_RANK = 256;

  private static final int SAMPLES = 2048;

  // Shares of the samples, found by trial on photographs and drawings.
  private static final double MOST_REPEATS_AT_RISK = 0.33;
  private static final double MOST_REPEATS_IN_NOISE = 0.08;
  private static final double MOST_OF_TOP_RANK_IN_NOISE = 0.3;

  private final int[] tags = new int[SYMBOLS];
  private final boolean suitLanes;
  private final boolean showNoise;

  /** Ranks the symbols by samples from a range that is not empty. */
  SymbolTags(LzwDialect dialect, byte[] bytes, int start, int end) {
    // Each number is a count above its symbol, so that sorting them sorts the symbols.
    int[] byCount = new int[SYMBOLS];
    Arrays.setAll(byCount, symbol -> symbol);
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
    for (int place = 0; place < SYMBOLS; place++) {
      int symbol = byCount[place] % SYMBOLS;
      tags[symbol] = tag(dialect, place);
      if (place < SYMBOLS - COLUMNS) {
        repeatsAtRisk += repeats[symbol];
      } else {
        ofTopRank += byCount[place] / SYMBOLS;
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
   * False if the input is full of runs of symbols that can lose their cells, as a gradient of
   * palette colours is. One lost string cuts all such runs short, for 4 to 8% more output.
   */
  boolean suitLanes() {
    return suitLanes;
  }

  /**
   * Whether the symbols are so evenly spread that a table gains little, and a cut loses nothing.
   */
  boolean showNoise() {
    return showNoise;
  }

  /** The tag of the symbol that has so many rarer ones. */
  private static int tag(LzwDialect dialect, int place) {
    int rank = place / COLUMNS;
    // Going back and forth gives the columns about equal loads.
    int column = (rank % 2 == 0 ? place : ~place) & COLUMNS - 1;
    // The highest top, less the lowest code, must still fit a cell's 16 bits.
    int top = rank * Lane.CODES + dialect.firstEntry() - 1;
    return top << Character.SIZE | rank * ROWS_PER_RANK << COLUMN_BITS | column;
  }
}
