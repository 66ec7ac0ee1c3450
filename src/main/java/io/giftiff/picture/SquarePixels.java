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
    Resolution resolution = picture.meaning().resolution();
    double tallness = resolution.tallness();
    if (resolution.isSquare()) {
      return picture;
    }
    if (Math.max(tallness, 1 / tallness) > GREATEST_ASPECT) {
      context.warn("the resolution gives the pixels an implausible aspect ratio, and is ignored");
      return picture;
    }
    Dimension size =
        new Dimension(
            Resize.side(picture.width(), Math.max(1, 1 / tallness)),
            Resize.side(picture.height(), Math.max(1, tallness)));
    return sampling.scale(picture, size, context);
  }
}
