package io.giftiff.picture;

import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import java.awt.Dimension;
import java.io.IOException;

/**
 * Changes the size.
 *
 * @param box the size to fit, for the picture as it is shown
 * @param most the greatest factor for {@link Fit#WITHIN}; only one above 1 enlarges
 * @param use for display, pixels become square, and black and white becomes gray as it shrinks
 */
public record Resize(Dimension box, Fit fit, double most, Sampling sampling, Use use)
    implements Step {
  /** How the picture meets the box. */
  public enum Fit {
    /** It keeps its shape, and lies within the box. */
    WITHIN,
    /** It keeps its shape and fills the box, and what is left over is cropped evenly. */
    COVER,
    /** It takes the box's shape. */
    EXACT
  }

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    Orientation orientation = given.meaning().orientation();
    Dimension natural = use == Use.DISPLAY ? SquarePixels.sizeOf(given, context) : given.size();
    Dimension size = orientation.shown(fitted(orientation.shown(natural)));
    boolean shrinks = size.width < given.width() || size.height < given.height();
    Picture picture = use == Use.DISPLAY && shrinks ? withGrays(given, context) : given;
    picture = sampling.scale(picture, size, context);
    picture = fit == Fit.COVER ? Crop.centred(box).apply(picture, context) : picture;
    Resolution resolution = picture.meaning().resolution();
    return use == Use.DISPLAY && !size.equals(given.size()) && resolution.tallness() != 1
        ? new SetResolution(resolution.squared()).apply(picture)
        : picture;
  }

  /**
   * The {@code picture} with levels enough for thin lines to survive as gray, unless no new level
   * is to appear.
   */
  private Picture withGrays(Picture picture, Context context) throws IOException {
    PixelFormat format = picture.format();
    boolean coarse = format.isBilevel() || format.isGray() && format.depth() < Byte.SIZE;
    return coarse && sampling != Sampling.NEAREST ? Render.FULL_8.apply(picture, context) : picture;
  }

  private Dimension fitted(Dimension shown) {
    double across = box.getWidth() / shown.width;
    double down = box.getHeight() / shown.height;
    double within = Math.min(most, Math.min(across, down));
    double covering = Math.max(across, down);
    return switch (fit) {
      case WITHIN -> new Dimension(side(shown.width, within), side(shown.height, within));
      case COVER ->
          new Dimension(
              evenlyOver(box.width, shown.width * covering),
              evenlyOver(box.height, shown.height * covering));
      case EXACT -> box;
    };
  }

  /**
   * The nearest to {@code length} that passes {@code least} by the same number of pixels at both
   * ends.
   */
  private static int evenlyOver(int least, double length) {
    return (int) Math.min(Integer.MAX_VALUE, least + 2 * Math.round((length - least) / 2));
  }

  static int side(int length, double factor) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(length * factor)));
  }
}
