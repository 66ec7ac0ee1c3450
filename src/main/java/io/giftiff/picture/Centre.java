package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;

/**
 * Puts a picture in the middle of a transparent canvas that is no smaller. It follows {@link
 * Render} to 8 bits and {@link ExpandPalette}.
 */
public record Centre(Dimension canvas) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Picture framed = Render.withAlpha(picture, context);
    Rectangle place =
        new Rectangle(
            (canvas.width - picture.width()) / 2,
            (canvas.height - picture.height()) / 2,
            picture.width(),
            picture.height());
    return framed.moved(
        AffineTransform.getTranslateInstance(place.x, place.y),
        canvas,
        1,
        area -> {
          Band band = Band.blank(framed.format(), area.width, area.height);
          Rectangle inside = area.intersection(place);
          if (!inside.isEmpty()) {
            framed
                .read(
                    new Rectangle(
                        inside.x - place.x, inside.y - place.y, inside.width, inside.height))
                .copy(new Rectangle(inside.getSize()), band, inside.x - area.x, inside.y - area.y);
          }
          return band;
        });
  }
}
