package io.giftiff.color;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest colour of a palette, exactly. A search spreads out from the colours of like
 * brightness. Colour space is also cut into cells, and a cell that is asked about often lists the
 * few colours that can win in it (Heckbert's local search). It is not thread-safe.
 */
public final class NearestColor {
  /** How many colours {@link #neighbors} lists. */
  private static final int NEIGHBORS = 5;

  /** The side of a cell, and also how many lie along each channel. */
  private static final int CELL = 16;

  /** Listing a cell costs about as much as this many searches without a list. */
  private static final int VISITS_WORTH_A_LIST = 24;

  private static final int BRIGHTEST = 3 * 255;

  /** Lower than any rank. */
  private static final int ANY = -1;

  private final int[] palette;

  /** The entries from dark to bright. An entry has its index in the top byte, its colour below. */
  private final int[] entries;

  /** For each brightness, how many entries are darker. */
  private final int[] darker = new int[BRIGHTEST + 1];

  /** For each cell, the entries that can win in it. */
  private final int[] @Nullable [] cells = new int[CELL * CELL * CELL][];

  private final byte[] visits = new byte[cells.length];
  private final int[] @Nullable [] neighbors = new int[ColorIndex.MOST][];

  public NearestColor(int[] palette) {
    this.palette = palette;
    this.entries = new int[palette.length];
    for (int color : palette) {
      darker[brightness(color)]++;
    }
    for (int level = 1; level < darker.length; level++) {
      darker[level] += darker[level - 1];
    }
    for (int i = 0; i < palette.length; i++) {
      entries[--darker[brightness(palette[i])]] = i << 24 | palette[i] & 0xffffff;
    }
  }

  /** Of colours that are equally near, the first wins. */
  public int indexOf(int color) {
    // A cell's number is the top four bits of each channel.
    int cell = color >> 12 & 0xf00 | color >> 8 & 0xf0 | color >> 4 & 0xf;
    int[] candidates = cells[cell];
    if (candidates == null) {
      if (++visits[cell] == VISITS_WORTH_A_LIST) {
        cells[cell] = candidates(color & 0xf0f0f0);
      }
      return search(color, ANY) & 0xff;
    }
    int best = Integer.MAX_VALUE;
    for (int entry : candidates) {
      best = Math.min(best, rank(color, entry));
    }
    return best & 0xff;
  }

  int colorOf(int color) {
    return palette[indexOf(color)];
  }

  /**
   * The indexes of the few colours that lie nearest to the palette's colour {@code index}, the
   * nearest first.
   */
  public int[] neighbors(int index) {
    int[] found = neighbors[index];
    if (found == null) {
      found = new int[Math.min(NEIGHBORS, palette.length)];
      for (int i = 0, rank = ANY; i < found.length; i++) {
        rank = search(palette[index], rank);
        found[i] = rank & 0xff;
      }
      neighbors[index] = found;
    }
    return found;
  }

  /** Orders entries by their distance and then by their index, which is the lowest byte. */
  private static int rank(int color, int entry) {
    return Rgb.distance(color, entry) << 8 | entry >>> 24;
  }

  private static int brightness(int color) {
    return Rgb.red(color) + Rgb.green(color) + Rgb.blue(color);
  }

  /**
   * The lowest rank for {@code color} that is greater than {@code above}, sought first among darker
   * entries and then brighter ones.
   */
  private int search(int color, int above) {
    int level = brightness(color);
    int best = Integer.MAX_VALUE;
    for (int step = -1; step <= 1; step += 2) {
      for (int i = darker[level] + Math.min(step, 0); i >= 0 && i < entries.length; i += step) {
        // A squared distance is at least a third of the squared difference in brightness.
        int gap = brightness(entries[i]) - level;
        if (gap * gap > 3 * (best >> 8)) {
          break;
        }
        int rank = rank(color, entries[i]);
        best = Math.min(best, rank > above ? rank : best);
      }
    }
    return best;
  }

  /** A colour can win in a cell only where it beats the one that is nearest to the middle. */
  private int[] candidates(int corner) {
    int favorite = palette[search(corner + CELL / 2 * 0x010101, ANY) & 0xff];
    int[] found = new int[entries.length];
    int count = 0;
    for (int entry : entries) {
      int bestCorner =
          corner
              + (Rgb.red(entry) > Rgb.red(favorite) ? CELL - 1 << 16 : 0)
              + (Rgb.green(entry) > Rgb.green(favorite) ? CELL - 1 << 8 : 0)
              + (Rgb.blue(entry) > Rgb.blue(favorite) ? CELL - 1 : 0);
      if (Rgb.distance(bestCorner, entry) <= Rgb.distance(bestCorner, favorite)) {
        found[count++] = entry;
      }
    }
    return Arrays.copyOf(found, count);
  }
}
