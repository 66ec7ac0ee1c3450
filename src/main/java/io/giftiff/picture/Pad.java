package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;

/**
 * Puts an upright picture in the middle of a canvas that is no smaller. The margin is transparent:
 * by the picture's no-data value or alpha, or else by a mask.
 *
 * @param white whether the margin of an opaque picture is to be white instead
 */
public record Pad(Dimension canvas, boolean white) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    if (canvas.equals(picture.size())) {
      return picture;
    }
    Meaning meaning = picture.meaning();
    if (white && !picture.mayBeTransparent()) {
      return picture.format().isBilevel()
          ? padded(BlackAndWhite.asFax().apply(picture, context), 0)
          : Flatten.ON_WHITE.apply(
              new Pad(canvas, /* white= */ false).apply(picture, context), context);
    }
    Picture mask = meaning.mask();
    if (mask == null && !meaning.hasNoData() && !picture.format().hasAlphaChannel()) {
      mask =
          Picture.stored(
              picture.size(), PixelFormat.MASK, 1, area -> filled(PixelFormat.MASK, area, 1));
    }
    Range.Finder range = meaning.range();
    return padded(picture, meaning.hasNoData() ? meaning.noData() : 0)
        .with(
            meaning
                .withMask(mask == null ? null : padded(mask, 0).from(Origin.UNKNOWN))
                .withRange(
                    range == null || !meaning.hasNoData() ? range : () -> range.find().withGaps()));
  }

  /** {@code picture} on the canvas, with the value {@code margin} around it. */
  private Picture padded(Picture picture, double margin) {
    int left = (canvas.width - picture.width()) / 2;
    int top = (canvas.height - picture.height()) / 2;
    Rectangle place = new Rectangle(left, top, picture.width(), picture.height());
    BandCursor rows = new BandCursor(picture);
    return picture.moved(
        AffineTransform.getTranslateInstance(left, top),
        canvas,
        1,
        area -> {
          Band band = filled(picture.format(), area, margin);
          Rectangle inside = area.intersection(place);
          if (!inside.isEmpty()) {
            rows.read(new Rectangle(inside.x - left, inside.y - top, inside.width, inside.height))
                .copy(new Rectangle(inside.getSize()), band, inside.x - area.x, inside.y - area.y);
          }
          return band;
        });
  }

  /**
   * A band as large as {@code area}, with {@code value} in every channel but alpha, which is zero.
   */
  private static Band filled(PixelFormat format, Rectangle area, double value) throws IOException {
    Band band = Band.blank(format, area.width, area.height);
    if (value != 0) {
      double[] row = new double[band.rowLength()];
      Arrays.setAll(row, i -> i % format.channels() == format.alpha() ? 0 : value);
      band.setRow(0, row);
      for (int y = 1; y < area.height; y++) {
        band.copy(0, area.width, band, y * area.width);
      }
    }
    return band;
  }
}
