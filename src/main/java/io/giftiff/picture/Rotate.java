package io.giftiff.picture;

import io.giftiff.metadata.Orientation;

/**
 * Rotates the picture clockwise, by its orientation alone. {@link Upright} then moves the pixels.
 */
public record Rotate(int quarterTurns) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    Orientation orientation = picture.meaning().orientation();
    for (int turn = 0; turn < quarterTurns; turn++) {
      orientation = orientation.rotatedRight();
    }
    return picture.oriented(orientation);
  }
}
