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

  private SymbolTags() {}

  /** The tags by symbol that suit part of an array. */
  static int[] of(LzwDialect dialect, byte[] bytes, int start, int end) {
    int[] byCount = new int[SYMBOLS];
    Arrays.setAll(byCount, symbol -> symbol);
    // A step of 6n + 1 visits every channel of the usual pixels.
    int step = Math.max(1, (end - start) / SAMPLES / 6) * 6 + 1;
    for (long at = start; at < end; at += step) {
      byCount[bytes[(int) at] & 0xff] += SYMBOLS;
    }
    Arrays.sort(byCount);
    int[] tags = new int[SYMBOLS];
    for (int place = 0; place < SYMBOLS; place++) {
      int rank = place / COLUMNS;
      // Going back and forth gives the columns about equal loads.
      int column = (rank % 2 == 0 ? place : ~place) & COLUMNS - 1;
      int top = rank * Lane.CODES + dialect.firstEntry() - 1;
      tags[byCount[place] % SYMBOLS] =
          top << Character.SIZE | rank * ROWS_PER_RANK << COLUMN_BITS | column;
    }
    return tags;
  }
}
