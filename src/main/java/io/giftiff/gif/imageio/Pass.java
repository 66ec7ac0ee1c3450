package io.giftiff.gif.imageio;

import io.giftiff.plugin.support.Region;

/** The passes in which an interlaced frame's rows are stored (appendix E of GIF89a). */
enum Pass {
  FIRST(0, 0, 8),
  SECOND(1, 4, 8),
  THIRD(2, 2, 4),
  FOURTH(3, 1, 2);

  private final int number;

  private final int firstRow;
  private final int step;

  Pass(int number, int firstRow, int step) {
    this.number = number;
    this.firstRow = firstRow;
    this.step = step;
  }

  static Pass ofRow(int y) {
    return y % 2 != 0 ? FOURTH : y % 4 != 0 ? THIRD : y % 8 != 0 ? SECOND : FIRST;
  }

  /** Counts from 0, as ImageIO does. */
  int number() {
    return number;
  }

  int firstRow() {
    return firstRow;
  }

  /**
   * The first row of the destination of {@code region} that this pass fills, or its top if there is
   * none.
   */
  int top(Region region) {
    int top = region.destination().y;
    for (int y = top; y < top + step; y++) {
      if (ofRow(region.sourceY(y)) == this) {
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
