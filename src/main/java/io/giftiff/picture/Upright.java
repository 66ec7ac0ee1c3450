package io.giftiff.picture;

import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import java.io.IOException;

/** Moves the pixels to where they are shown, so that no orientation is left. */
public record Upright() implements Step {

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Meaning meaning = picture.meaning();
    Orientation orientation = meaning.orientation();
    if (orientation == Orientation.UPRIGHT) {
      return picture;
    }
    Picture mask = meaning.mask();
    Resolution resolution = meaning.resolution();
    return rotate(picture, orientation, context)
        .with(
            meaning
                .withResolution(orientation.swapsSides() ? resolution.swapped() : resolution)
                .withMask(mask == null ? null : rotate(mask, orientation, context)))
        .oriented(Orientation.UPRIGHT);
  }

  private static Picture rotate(Picture stored, Orientation orientation, Context context) {
    return stored.moved(
        orientation.toShown(stored.size()),
        orientation.shown(stored.size()),
        1,
        new UprightPixels(stored, orientation, context.limits()));
  }
}
