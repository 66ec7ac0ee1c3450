package io.giftiff.picture;

import java.awt.Rectangle;

/**
 * Gray levels in memory, and the filters that tell paper from ink. A filter's result holds only
 * where its whole window lies within the grid, so a grid is made with a margin.
 */
record GrayGrid(int[] levels, int width) {
  /** The factor by which {@link #blurred} multiplies the levels. */
  static final int BLUR_GAIN = 16;

  /**
   * The {@code area} of a band of unsigned {@code gray}, and a {@code margin} around it. Beyond the
   * band, its edge is repeated.
   */
  static GrayGrid of(Band gray, Rectangle area, int margin) {
    int width = area.width + 2 * margin;
    int[] levels = new int[width * (area.height + 2 * margin)];
    for (int y = area.y - margin, next = 0; next < levels.length; y++) {
      int start = Math.max(0, Math.min(gray.height() - 1, y)) * gray.width();
      for (int x = area.x - margin; x < area.x + area.width + margin; x++) {
        levels[next++] = gray.unsigned(start + Math.max(0, Math.min(gray.width() - 1, x)));
      }
    }
    return new GrayGrid(levels, width);
  }

  /** The binomial blur of 3 by 3, times {@link #BLUR_GAIN}. */
  GrayGrid blurred() {
    return new GrayGrid(blurred(blurred(levels, 1), width), width);
  }

  private static int[] blurred(int[] levels, int stride) {
    int[] sums = new int[levels.length];
    for (int i = stride; i < levels.length - stride; i++) {
      sums[i] = levels[i - stride] + 2 * levels[i] + levels[i + stride];
    }
    return sums;
  }

  /**
   * The gray closing by a square of {@code radius}, which fills whatever is dark and narrower than
   * that. Its window has twice the radius.
   */
  GrayGrid closed(int radius) {
    return brightestAcross(radius)
        .brightestDown(radius)
        .negated()
        .brightestAcross(radius)
        .brightestDown(radius)
        .negated();
  }

  /** The greatest level within {@code radius} to the left and right of each pixel. */
  GrayGrid brightestAcross(int radius) {
    return brightest(radius, 1);
  }

  /** The greatest level within {@code radius} above and below each pixel. */
  GrayGrid brightestDown(int radius) {
    return brightest(radius, width);
  }

  /**
   * Each round doubles the span that a level stands for. Comparing with a shifted copy lets the
   * compiler use vector instructions.
   */
  private GrayGrid brightest(int radius, int stride) {
    int[] greatest = levels.clone();
    int[] shifted = new int[levels.length];
    for (int span = 1, step; (step = Math.min(span, 2 * radius + 1 - span)) > 0; span += step) {
      int count = levels.length - step * stride;
      System.arraycopy(greatest, step * stride, shifted, 0, count);
      for (int i = 0; i < count; i++) {
        greatest[i] = Math.max(greatest[i], shifted[i]);
      }
    }
    System.arraycopy(greatest, 0, shifted, radius * stride, levels.length - radius * stride);
    return new GrayGrid(shifted, width);
  }

  private GrayGrid negated() {
    int[] negated = new int[levels.length];
    for (int i = 0; i < negated.length; i++) {
      negated[i] = -levels[i];
    }
    return new GrayGrid(negated, width);
  }
}
