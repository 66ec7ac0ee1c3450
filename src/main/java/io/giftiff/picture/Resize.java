package io.giftiff.picture;

import java.awt.Dimension;
import java.io.IOException;

/**
 * Changes the size, and keeps the shape.
 *
 * @param box the most that the picture, as it is shown, may measure
 * @param most the greatest factor; only one above 1 enlarges
 */
public record Resize(Dimension box, double most, Sampling sampling) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Dimension shown = picture.shownSize();
    double factor =
        Math.min(most, Math.min(box.getWidth() / shown.width, box.getHeight() / shown.height));
    return sampling.scale(
        picture,
        new Dimension(side(picture.width(), factor), side(picture.height(), factor)),
        context);
  }

  static int side(int length, double factor) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(length * factor)));
  }
}
