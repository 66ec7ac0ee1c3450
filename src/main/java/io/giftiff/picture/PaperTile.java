package io.giftiff.picture;

import java.awt.Dimension;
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

  /**
   * A highlighter's band counts as paper too, if it is this many times as long as the window and no
   * more times thinner.
   */
  private static final int BAND_SHAPE = 3;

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
    this.paper =
        blurred
            .closed(radius, radius)
            .darker(blurred.closed(radius * BAND_SHAPE, radius / BAND_SHAPE));
  }

  /** How far beyond a tile the pixels count. */
  static Dimension margin(int radius) {
    return new Dimension(2 * BAND_SHAPE * radius + 1, 2 * radius + 1);
  }

  /**
   * Counts the quotients. Dark areas and straight lines are left out, or a black border would
   * decide what is ink.
   */
  InkCounts count() {
    InkCounts counts = new InkCounts();
    int[] across = blurred.dilated(radius, 0).levels();
    int[] down = blurred.dilated(0, radius).levels();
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
   */
  Band draw(InkCounts.Cuts cuts, Band result, Rectangle whole) {
    byte[] bits = result.bytes();
    int[] limits = new int[area.width];
    for (int y = 0; y < area.height; y++) {
      darkAreas.limits(area, y, limits);
      int start = (area.y + y - whole.y) * whole.width + area.x - whole.x;
      for (int x = 0, at = startOf(y); x < area.width; x++, at++) {
        boolean black =
            sharp.levels()[at] < limits[x]
                || blurredQuotient(at) <= cuts.mark() && sharpQuotient(at) <= cuts.ink();
        bits[start + x] = (byte) (black ? 1 : 0);
      }
    }
    return result;
  }

  private int startOf(int y) {
    Dimension margin = margin(radius);
    return (y + margin.height) * sharp.width() + margin.width;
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
