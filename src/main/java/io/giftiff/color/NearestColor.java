package io.giftiff.color;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest colour of a palette, exactly. Colour space is cut into cells, and each cell
 * that is asked about lists the few colours that can win in it (Heckbert's local search).
 */
public final class NearestColor {
  private static final int CELL = 16;

  /** Listing a cell costs about as much as so many full searches. */
  private static final int VISITS_WORTH_A_LIST = 6;

  private final int[] palette;

  /** For each cell, its candidates: the index in the top byte, the colour below. */
  private final int[] @Nullable [] cells = new int[16 * 16 * 16][];

  private final int[] @Nullable [] neighbors = new int[ColorIndex.MOST][];
  private final int[] everyColor;
  private final byte[] visits = new byte[cells.length];

  public NearestColor(int[] palette) {
    this.palette = palette;
    this.everyColor =
        IntStream.range(0, palette.length).map(i -> i << 24 | palette[i] & 0xffffff).toArray();
  }

  public int indexOf(int color) {
    int cell = color >> 12 & 0xf00 | color >> 8 & 0xf0 | color >> 4 & 0xf;
    int[] candidates = cells[cell];
    if (candidates == null && ++visits[cell] < VISITS_WORTH_A_LIST) {
      candidates = everyColor;
    } else if (candidates == null) {
      candidates = candidates(color & 0xf0f0f0);
      cells[cell] = candidates;
    }
    int best = Integer.MAX_VALUE;
    for (int candidate : candidates) {
      best = Math.min(best, Rgb.distance(color, candidate) << 8 | candidate >>> 24);
    }
    return best & 0xff;
  }

  public int colorOf(int color) {
    return palette[indexOf(color)];
  }

  /**
   * The indexes of the colours that lie nearest to one of the palette, itself first.
   *
   * @param count how many are wanted, which must be the same in every call
   */
  public int[] neighbors(int index, int count) {
    int[] found = neighbors[index];
    if (found == null) {
      found = new int[Math.min(count, palette.length)];
      Arrays.fill(found, Integer.MAX_VALUE);
      for (int i = 0; i < palette.length; i++) {
        insertSorted(found, Rgb.distance(palette[index], palette[i]) << 8 | i);
      }
      for (int i = 0; i < found.length; i++) {
        found[i] &= 0xff;
      }
      neighbors[index] = found;
    }
    return found;
  }

  /** Puts a value in its place among the smallest, if it is one of them. */
  private static void insertSorted(int[] smallest, int value) {
    for (int i = smallest.length - 1; i >= 0 && value < smallest[i]; i--) {
      smallest[i] = i == 0 ? value : Math.max(value, smallest[i - 1]);
    }
  }

  /** A colour can win in a cell only where it beats the one that is nearest to the middle. */
  private int[] candidates(int corner) {
    int middle = corner + CELL / 2 * 0x010101;
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < palette.length; i++) {
      best = Math.min(best, Rgb.distance(middle, palette[i]) << 8 | i);
    }
    int favorite = palette[best & 0xff];
    int[] found = new int[palette.length];
    int count = 0;
    for (int i = 0; i < palette.length; i++) {
      int color = palette[i];
      int bestCorner =
          corner
              + (Rgb.red(color) > Rgb.red(favorite) ? CELL - 1 << 16 : 0)
              + (Rgb.green(color) > Rgb.green(favorite) ? CELL - 1 << 8 : 0)
              + (Rgb.blue(color) > Rgb.blue(favorite) ? CELL - 1 : 0);
      if (Rgb.distance(bestCorner, color) <= Rgb.distance(bestCorner, favorite)) {
        found[count++] = everyColor[i];
      }
    }
    return Arrays.copyOf(found, count);
  }
}
