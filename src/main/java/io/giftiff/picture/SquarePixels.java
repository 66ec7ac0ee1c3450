package io.giftiff.picture;

import io.giftiff.metadata.Resolution;
import java.awt.Dimension;
import java.io.IOException;

/**
 * Gives oblong pixels, such as those of a fax, their shape in an output that cannot state it. The
 * coarser direction is stretched, so that no detail is lost.
 */
public record SquarePixels(Sampling sampling) implements Step {
  /** No scanner's pixels are more oblong than this. Such a resolution is a mistake. */
  private static final double MOST_OBLONG = 8;

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Resolution resolution = picture.meaning().resolution();
    double tallness = resolution.tallness();
    if (resolution.isSquare()) {
      return picture;
    }
    if (Math.max(tallness, 1 / tallness) > MOST_OBLONG) {
      context.warn("the resolution makes the pixels implausibly oblong, and is ignored");
      return picture;
    }
    Dimension size =
        new Dimension(
            Resize.side(picture.width(), Math.max(1, 1 / tallness)),
            Resize.side(picture.height(), Math.max(1, tallness)));
    return sampling.scale(picture, size, context);
  }
}
