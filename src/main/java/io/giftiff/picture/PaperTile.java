package io.giftiff.picture;

import java.awt.Rectangle;

/** A tile of a gray page, with each pixel as a share of the paper around it. */
final class PaperTile {
  /** The quotient of a pixel that is as bright as its paper. */
  static final int PAPER = 1023;

  /**
   * A pixel lies on a straight line if all those beside it, across or down, have less than this
   * share of the paper's light.
   */
  private static final double LINE = 0.8;

  private final Rectangle area;
  private final int radius;
  private final DarkAreas darkAreas;
  private final GrayGrid sharp;
  private final GrayGrid blurred;
  private final GrayGrid paper;

  /**
   * The tile that is {@code area} of the page, whose strokes of ink are up to twice {@code radius}
   * wide.
   *
   * @param rows the page's rows from {@code top} on, which take in the area's {@link #margin}
   */
  PaperTile(Band rows, int top, Rectangle area, int radius, DarkAreas darkAreas) {
    this.area = area;
    this.radius = radius;
    this.darkAreas = darkAreas;
    this.sharp =
        GrayGrid.of(
            rows, new Rectangle(area.x, area.y - top, area.width, area.height), margin(radius));
    this.blurred = sharp.blurred();
    this.paper = blurred.closed(radius);
  }

  /** How far beyond a tile the pixels count. */
  static int margin(int radius) {
    return 2 * radius + 1;
  }

  /**
   * Counts the quotients. Dark areas and straight lines are left out, or a black border would
   * decide what is ink.
   */
  InkCounts count() {
    InkCounts counts = new InkCounts();
    int[] across = blurred.brightestAcross(radius).levels();
    int[] down = blurred.brightestDown(radius).levels();
    int[] limits = new int[area.width];
    for (int y = 0; y < area.height; y++) {
      darkAreas.limits(area, y, limits);
      for (int x = 0, at = startOf(y); x < area.width; x++, at++) {
        int around = paper.levels()[at];
        if (around >= GrayGrid.BLUR_GAIN * limits[x]
            && Math.min(across[at], down[at]) >= LINE * around) {
          counts.add(sharpQuotient(at), blurredQuotient(at));
        }
      }
    }
    return counts;
  }

  /**
   * Sets the black pixels to 1 in {@code result}, which holds the area {@code whole} of the page.
   * The blurred page tells marks from noise, and the sharp one gives them their outline.
   *
   * @param ink the greatest quotient of ink
   * @param mark the greatest quotient of a mark in the blurred page
   */
  Band draw(int ink, int mark, Band result, Rectangle whole) {
    byte[] bits = result.bytes();
    int[] limits = new int[area.width];
    for (int y = 0; y < area.height; y++) {
      darkAreas.limits(area, y, limits);
      int start = (area.y + y - whole.y) * whole.width + area.x - whole.x;
      for (int x = 0, at = startOf(y); x < area.width; x++, at++) {
        boolean black =
            sharp.levels()[at] < limits[x]
                || blurredQuotient(at) <= mark && sharpQuotient(at) <= ink;
        bits[start + x] = (byte) (black ? 1 : 0);
      }
    }
    return result;
  }

  private int startOf(int y) {
    return (y + margin(radius)) * sharp.width() + margin(radius);
  }

  private int sharpQuotient(int at) {
    return quotient(GrayGrid.BLUR_GAIN * sharp.levels()[at], at);
  }

  private int blurredQuotient(int at) {
    return quotient(blurred.levels()[at], at);
  }

  private int quotient(int level, int at) {
    return level >= paper.levels()[at] ? PAPER : PAPER * level / paper.levels()[at];
  }
}
