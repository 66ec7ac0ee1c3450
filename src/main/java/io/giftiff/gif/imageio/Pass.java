package io.giftiff.gif.imageio;

import io.giftiff.plugin.support.Region;

/**
 * One of the four passes in which an interlaced frame's rows are stored (appendix E of GIF89a).
 *
 * @param number counts from 0, as ImageIO does
 */
record Pass(int number, int firstRow, int step) {
  private static final Pass FIRST = new Pass(0, 0, 8);
  private static final Pass SECOND = new Pass(1, 4, 8);
  private static final Pass THIRD = new Pass(2, 2, 4);
  static final Pass FOURTH = new Pass(3, 1, 2);

  static Pass ofRow(int y) {
    return y % 2 != 0 ? FOURTH : y % 4 != 0 ? THIRD : y % 8 != 0 ? SECOND : FIRST;
  }

  /**
   * The first row of the destination of {@code region} that this pass fills, or its top if there is
   * none.
   */
  int top(Region region) {
    int top = region.destination().y;
    for (int y = top; y < top + step; y++) {
      if (ofRow(region.sourceY(y)).number == number) {
        return y;
      }
    }
    return top;
  }

  /** The distance between the destination's rows that this pass fills. */
  int period(Region region) {
    return Math.max(1, step / Integer.lowestOneBit(region.stepY()));
  }
}
