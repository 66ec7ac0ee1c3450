package io.giftiff.lzw;

import java.util.Arrays;

/**
 * The hash function of a {@link Lane}'s table, which has 4096 rows and 16 columns. Symbols are
 * sorted by frequency into 16 ranks, and each column gets one symbol of each rank. In a collision
 * the higher rank wins, so the strings that are lost end in rare symbols.
 *
 * <p>A symbol's <em>tag</em> holds, in its low 16 bits, its cell for prefix 0; the prefix is added
 * to the row. Its high 16 bits plus {@link Lane#CODES} are its <em>base</em>, and a cell stores the
 * base minus the string's code. Bases of adjacent ranks differ by 4096, more than any code, so that
 * one number gives both the rank and the code, and a higher rank always has the greater number.
 */
final class SymbolTags {
  static final int COLUMN_BITS = 4;

  private static final int COLUMNS = 1 << COLUMN_BITS;
  private static final int SYMBOLS = 256;

  /** The row offset between ranks, so that strings of two symbols never collide. */
  private static final int ROWS_PER_RANK = 256;

  private static final int SAMPLES = 2048;

  // Shares of the samples, found by trial on photographs and drawings.
  private static final double MOST_REPEATS_AT_RISK = 0.33;
  private static final double MOST_REPEATS_IN_NOISE = 0.08;
  private static final double MOST_OF_TOP_RANK_IN_NOISE = 0.3;

  private final int[] tags = new int[SYMBOLS];
  private final boolean suitLanes;
  private final boolean showNoise;

  /** Ranks the symbols by sampling {@code bytes} from {@code start} to {@code end}. */
  SymbolTags(LzwDialect dialect, byte[] bytes, int start, int end) {
    // Each element is 256 * count + symbol, so that sorting orders the symbols by count.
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
    for (int order = 0; order < SYMBOLS; order++) {
      int symbol = byCount[order] % SYMBOLS;
      tags[symbol] = tag(dialect, order);
      if (order < SYMBOLS - COLUMNS) {
        repeatsAtRisk += repeats[symbol];
      } else {
        ofTopRank += byCount[order] / SYMBOLS;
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
   * False if the input often repeats symbols below the highest rank, as a gradient of palette
   * colours does. One lost string cuts all such repeats short, for 4 to 8% more output.
   */
  boolean suitLanes() {
    return suitLanes;
  }

  /** Whether the input is like noise, which hardly compresses, so extra clears cost nothing. */
  boolean showNoise() {
    return showNoise;
  }

  /** The tag of the symbol at index {@code order} by frequency: 0 is the rarest. */
  private static int tag(LzwDialect dialect, int order) {
    int rank = order / COLUMNS;
    // Reversing the direction at each rank gives the columns about equal loads.
    int column = (rank % 2 == 0 ? order : ~order) & COLUMNS - 1;
    // The highest base, minus the lowest code, must still fit a cell's 16 bits.
    int base = rank * Lane.CODES + dialect.firstEntry() - 1;
    return base << Character.SIZE | rank * ROWS_PER_RANK << COLUMN_BITS | column;
  }
}
