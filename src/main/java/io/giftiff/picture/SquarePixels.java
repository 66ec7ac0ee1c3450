package io.giftiff.picture;

import io.giftiff.metadata.Resolution;
import java.awt.Dimension;
import java.io.IOException;

/**
 * Resamples non-square pixels, such as those of a fax, for an output that cannot state a
 * resolution. The coarser direction is stretched, so that no detail is lost.
 */
public record SquarePixels(Sampling sampling) implements Step {
  /** No scanner's pixels have a greater aspect ratio. A resolution that gives one is a mistake. */
  private static final double GREATEST_ASPECT = 8;

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    return sampling.scale(picture, sizeOf(picture, context), context);
  }

  /** The size that this step gives {@code picture}. */
  static Dimension sizeOf(Picture picture, Context context) {
    Resolution resolution = picture.meaning().resolution();
    if (!isPlausible(resolution)) {
      context.warn("the resolution gives the pixels an implausible aspect ratio, and is ignored");
    }
    return sizeOf(picture.size(), resolution);
  }

  /** The size that this step gives a picture of the {@code stored} size and {@code resolution}. */
  public static Dimension sizeOf(Dimension stored, Resolution resolution) {
    double tallness = resolution.isSquare() || !isPlausible(resolution) ? 1 : resolution.tallness();
    return new Dimension(
        Resize.side(stored.width, Math.max(1, 1 / tallness)),
        Resize.side(stored.height, Math.max(1, tallness)));
  }

  private static boolean isPlausible(Resolution resolution) {
    return Math.max(resolution.tallness(), 1 / resolution.tallness()) <= GREATEST_ASPECT;
  }
}
