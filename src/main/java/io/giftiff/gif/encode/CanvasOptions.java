package io.giftiff.gif.encode;

import io.giftiff.color.Dithering;
import io.giftiff.plugin.Parallelism;

/**
 * How canvases of any colours are encoded.
 *
 * @param level the lossy level, up to {@link SizeBudget#MAX_LEVEL}; 0 trades no error for size
 * @param colors the most that the canvas may show at once, transparency included
 * @param fullFrames whether every frame draws the whole canvas, and needs none before it
 * @param mostError the squared distance from its true colour that the lossy encoder tries to keep
 *     every pixel within
 */
public record CanvasOptions(
    int level,
    int colors,
    Dithering dithering,
    boolean interlaced,
    boolean fullFrames,
    int mostError,
    Parallelism parallelism) {
  /** For {@link #mostError}, to set no bound. */
  public static final int ANY_ERROR = Integer.MAX_VALUE;

  private static final float COST_SCALE = 0.22f;

  /** Keeps the steps between the lowest levels small. */
  private static final int LEVEL_OFFSET = 3;

  /** The level at which the cost is twice what the square of the level would give. */
  private static final float STEEP_LEVEL = 120;

  /** For frames that draw only what changes, with no bound on a pixel's error. */
  public CanvasOptions(
      int level, int colors, Dithering dithering, boolean interlaced, Parallelism parallelism) {
    this(level, colors, dithering, interlaced, /* fullFrames= */ false, ANY_ERROR, parallelism);
  }

  /** Whether the lossy encoder lets neighbouring errors cancel out. */
  boolean dithers() {
    return dithering != Dithering.NONE;
  }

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
