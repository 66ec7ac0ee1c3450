package io.giftiff.picture;

import io.giftiff.metadata.Orientation;

/** Mirrors the picture, by its orientation alone. {@link Upright} then moves the pixels. */
public record Flip(boolean horizontal) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    Orientation mirrored = picture.meaning().orientation().mirrored();
    return picture.oriented(horizontal ? mirrored : mirrored.rotatedRight().rotatedRight());
  }
}
