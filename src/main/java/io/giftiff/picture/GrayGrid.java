package io.giftiff.picture;

import java.awt.Dimension;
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
  static GrayGrid of(Band gray, Rectangle area, Dimension margin) {
    int width = area.width + 2 * margin.width;
    int[] levels = new int[width * (area.height + 2 * margin.height)];
    for (int y = area.y - margin.height, next = 0; next < levels.length; y++) {
      int start = Math.max(0, Math.min(gray.height() - 1, y)) * gray.width();
      for (int x = area.x - margin.width; x < area.x + area.width + margin.width; x++) {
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
   * The gray closing by a rectangle with the radii {@code across} and {@code down}, which fills
   * whatever is dark and too small to hold that. Its window has twice the radii.
   */
  GrayGrid closed(int across, int down) {
    int[] closed = levels.clone();
    int[] scratch = new int[levels.length];
    // The erosion is a dilation of the negative.
    for (int round = 0; round < 2; round++) {
      dilate(closed, across, 1, scratch);
      dilate(closed, down, width, scratch);
      for (int i = 0; i < closed.length; i++) {
        closed[i] = -closed[i];
      }
    }
    return new GrayGrid(closed, width);
  }

  /** The lesser of each level and its counterpart in {@code other}. */
  GrayGrid darker(GrayGrid other) {
    int[] least = new int[levels.length];
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(levels[i], other.levels[i]);
    }
    return new GrayGrid(least, width);
  }

  /**
   * The greatest level within {@code across} to each side of a pixel, and {@code down} above and
   * below.
   */
  GrayGrid dilated(int across, int down) {
    int[] dilated = levels.clone();
    int[] scratch = new int[levels.length];
    dilate(dilated, across, 1, scratch);
    dilate(dilated, down, width, scratch);
    return new GrayGrid(dilated, width);
  }

  /**
   * Raises each of {@code levels} to the greatest within {@code radius} steps of {@code stride}.
   * Each round doubles the span that a level stands for, and a shifted copy in {@code scratch} lets
   * the compiler use vector instructions.
   */
  private static void dilate(int[] levels, int radius, int stride, int[] scratch) {
    for (int span = 1, step; (step = Math.min(span, 2 * radius + 1 - span)) > 0; span += step) {
      int count = levels.length - step * stride;
      System.arraycopy(levels, step * stride, scratch, 0, count);
      raise(levels, scratch, count);
    }
    System.arraycopy(levels, 0, levels, radius * stride, levels.length - radius * stride);
  }

  /**
   * Raises the first {@code count} of {@code levels} to those of {@code others}. On Java 17, this
   * is faster than {@code Math.max}.
   */
  private static void raise(int[] levels, int[] others, int count) {
    for (int i = 0; i < count; i++) {
      int excess = levels[i] - others[i];
      levels[i] -= excess & (excess >> 31);
    }
  }
}
