package io.giftiff.gif.encode;

import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Descriptor;

/**
 * What a lossy frame should draw, pixel by pixel in the order in which the file stores them.
 *
 * @param colors each pixel's mean over the coming frames in which it stays much the same
 * @param weights how long that is, in {@link #UNIT}s, and so how much an error there counts
 * @param shown what the canvas shows there. Encoding replaces the pixels that it draws
 */
record Target(Descriptor area, int[] colors, byte[] weights, int[] shown) {
  /** The weight of a pixel that shows for one short frame. */
  static final int UNIT = 4;

  /**
   * A target for {@code area} of {@code canvas}. {@link Outlook#aim} then sets its colours and
   * weights.
   */
  static Target over(int[] canvas, int canvasWidth, Descriptor area) {
    int size = area.width() * area.height();
    Target target = new Target(area, new int[size], new byte[size], new int[size]);
    for (int row = 0; row < area.height(); row++) {
      System.arraycopy(
          canvas,
          target.rowStart(row, canvasWidth),
          target.shown,
          row * area.width(),
          area.width());
    }
    return target;
  }

  /** Copies what is shown now back to the canvas. */
  void showOn(int[] canvas, int canvasWidth) {
    for (int row = 0; row < area.height(); row++) {
      System.arraycopy(shown, row * area.width(), canvas, rowStart(row, canvasWidth), area.width());
    }
  }

  /** Where the stored {@code row} begins on the canvas. */
  int rowStart(int row, int canvasWidth) {
    return (area.top() + area.rowAt(row)) * canvasWidth + area.left();
  }

  /**
   * The squared error of leaving the pixel {@code at} as it is, or the largest int if it must be
   * drawn.
   */
  int keepingError(int at) {
    // It has no branch: one that only the first frame takes would have its callers compiled twice.
    int opaqueOverClear = (colors[at] & ~shown[at]) >> Integer.SIZE - 1;
    return Rgb.distance(shown[at], colors[at]) | opaqueOverClear & Integer.MAX_VALUE;
  }
}
