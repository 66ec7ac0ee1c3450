package io.giftiff.tiff.write;

import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.compression.Compression;
import java.awt.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * How to encode a page.
 *
 * @param predictor a value of the Predictor tag, or {@link #TRY_COMPATIBLE} or {@link #TRY_ANY}
 * @param quality from 0 to 1, or NaN for the scheme's default
 * @param tile null for strips
 */
public record PageOptions(
    Compression compression,
    int predictor,
    float quality,
    @Nullable Dimension tile,
    Parallelism parallelism) {
  /** Use a predictor if it helps, and the JDK's reader can undo it. */
  public static final int TRY_COMPATIBLE = -1;

  /** Use a predictor if it helps. */
  public static final int TRY_ANY = -2;
}
