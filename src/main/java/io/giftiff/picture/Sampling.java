package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.geom.AffineTransform;
import java.io.IOException;

/**
 * The one resampler, for resizes and overviews alike. Its constants are the ways to make a new
 * pixel.
 */
public enum Sampling {
  /** The mean of the area under each new pixel. */
  AREA,
  /**
   * The Lanczos 3 filter, which is sharper but overshoots at edges. Single bits go by {@link
   * #AREA}.
   */
  LANCZOS,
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
    boolean blends = (this == AREA || this == LANCZOS) && !picture.format().isBilevel();
    Picture source = blends ? new ExpandPalette().apply(picture, context) : picture;
    Picture overview = blends && source.asStored() ? source.origin().overview(size) : null;
    // An overview will not do if the mask comes from elsewhere than the page's own file.
    Picture from =
        overview == null || overview.meaning().mask() == null && source.meaning().mask() != null
            ? source
            : overview
                .with(source.meaning().withMask(overview.meaning().mask()))
                .on(source.parallelism());
    return resample(source, from, size);
  }

  /**
   * {@code source} at {@code size}, with its pixels taken {@code from} itself or from an overview.
   */
  Picture resample(Picture source, Picture from, Dimension size) {
    Picture mask = from.meaning().mask();
    double across = (double) size.width / source.width();
    double down = (double) size.height / source.height();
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
    return this == LANCZOS && !from.format().isBilevel()
        ? new Lanczos(from, size)
        : pixels(from, new Point(), from.size(), size);
  }

  /**
   * The pixels of a picture of {@code oldSize} at {@code size}. Only those can be read that lie
   * over {@code part}, which holds the old pixels from {@code corner} on. {@link #LANCZOS} would
   * need more than those, and goes by {@link #AREA}.
   */
  public Pixels pixels(Picture part, Point corner, Dimension oldSize, Dimension size) {
    Axis across = new Axis(oldSize.width, size.width, corner.x);
    Axis down = new Axis(oldSize.height, size.height, corner.y);
    return switch (this) {
      case AREA, LANCZOS -> new AreaAverage(part, across, down);
      case NEAREST -> new NearestPixel(part, across, down);
      case FIRST_VALID, COMMONEST -> new ValidPixel(part, across, down, this == COMMONEST);
    };
  }
}
