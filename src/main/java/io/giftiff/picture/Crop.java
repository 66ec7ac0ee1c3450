package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import javax.imageio.IIOException;

/** Keeps an area of the picture as it is shown, or as much of the area as lies within it. */
public record Crop(Rectangle area) implements Step {
  /** The step that keeps an area of the given {@code size} in the middle of each picture. */
  public static Step centred(Dimension size) {
    return (picture, context) -> {
      Dimension shown = picture.shownSize();
      Point corner = new Point((shown.width - size.width) / 2, (shown.height - size.height) / 2);
      return new Crop(new Rectangle(corner, size)).apply(picture, context);
    };
  }

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Dimension shown = picture.shownSize();
    Rectangle inside = area.intersection(new Rectangle(shown));
    if (inside.isEmpty()) {
      throw new IIOException(
          "the area to crop lies outside the picture of " + shown.width + "x" + shown.height);
    }
    if (!inside.equals(area)) {
      context.warn(
          "the area to crop passes the picture's edge, so only "
              + inside.width
              + "x"
              + inside.height
              + " is kept");
    }
    return inside.getSize().equals(shown)
        ? picture
        : cut(picture, picture.meaning().orientation().storedArea(inside, picture.size()));
  }

  private static Picture cut(Picture picture, Rectangle kept) {
    Picture mask = picture.meaning().mask();
    return picture
        .moved(
            AffineTransform.getTranslateInstance(-kept.x, -kept.y),
            kept.getSize(),
            picture.bandRows(),
            part ->
                picture.read(
                    new Rectangle(kept.x + part.x, kept.y + part.y, part.width, part.height)))
        .with(picture.meaning().withMask(mask == null ? null : cut(mask, kept)));
  }
}
