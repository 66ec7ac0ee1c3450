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
  private static final float COST_SCALE = 0.22f;

  /** Keeps the steps between the lowest levels small. */
  private static final int LEVEL_OFFSET = 3;

  /** The level at which the cost is twice what the square of the level would give. */
  private static final float STEEP_LEVEL = 120;

  /**
   * The squared colour error that is worth one LZW code. The scale grows faster at its top, so that
   * the highest levels reach very small files.
   */
  float codeCost() {
    float steepness = level / STEEP_LEVEL;
    return COST_SCALE
        * (level + LEVEL_OFFSET)
        * (level + LEVEL_OFFSET)
        * (1 + steepness * steepness);
  }
}
