package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.geom.AffineTransform;
import java.io.IOException;

/**
 * The one resampler, for resizes and overviews alike. Its constants are the ways to make a new
 * pixel.
 */
public enum Sampling {
  /** The mean of the area under each new pixel. */
  AREA,
  /** The old pixel under each new one's centre, so that no new value appears. */
  NEAREST,
  /** The first valid pixel under each new one. */
  FIRST_VALID,
  /** The commonest valid pixel under each new one, for classes and labels. */
  COMMONEST;

  /**
   * The {@code picture} resampled to {@code size}. It keeps its place on the map, and its size on
   * paper.
   */
  public Picture scale(Picture picture, Dimension size, Step.Context context) throws IOException {
    if (size.equals(picture.size())) {
      return picture;
    }
    boolean blends = this == AREA && !picture.format().isBilevel();
    Picture source = blends ? new ExpandPalette().apply(picture, context) : picture;
    Picture overview = blends && source.asStored() ? source.origin().overview(size) : null;
    // An overview will not do if the mask comes from elsewhere than the page's own file.
    Picture from =
        overview == null || overview.meaning().mask() == null && source.meaning().mask() != null
            ? source
            : overview
                .with(source.meaning().withMask(overview.meaning().mask()))
                .on(source.parallelism());
    Picture mask = from.meaning().mask();
    double across = (double) size.width / picture.width();
    double down = (double) size.height / picture.height();
    AffineTransform scale = AffineTransform.getScaleInstance(across, down);
    return source
        .moved(scale, size, 1, pixels(from, size))
        .with(
            source
                .meaning()
                .withResolution(source.meaning().resolution().scaled(across, down, size))
                .withMask(mask == null ? null : mask.moved(scale, size, 1, pixels(mask, size))));
  }

  /** The pixels of {@code from} at {@code size}, in its own format. */
  public Pixels pixels(Picture from, Dimension size) {
    return switch (this) {
      case AREA -> new AreaAverage(from, size);
      case NEAREST -> new NearestPixel(from, size);
      case FIRST_VALID, COMMONEST -> new ValidPixel(from, size, this == COMMONEST);
    };
  }
}
