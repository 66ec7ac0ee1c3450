package io.giftiff.gif.optimize;

import io.giftiff.plugin.Parallelism;

/**
 * How a {@link LossyEncoder} works.
 *
 * @param level from 1 to {@link SizeBudget#MAX_LEVEL}
 * @param colors the most that the canvas may show at once, clear included
 * @param dithers whether neighbouring errors should cancel out
 */
public record LossyOptions(
    int level, int colors, boolean dithers, boolean interlaced, Parallelism parallelism) {
  /**
   * The squared colour error that is worth one LZW code. The scale grows faster at its top, so that
   * the highest levels reach very small files.
   */
  float codeCost() {
    float steepness = level / 120f;
    return 0.22f * (level + 3) * (level + 3) * (1 + steepness * steepness);
  }
}
