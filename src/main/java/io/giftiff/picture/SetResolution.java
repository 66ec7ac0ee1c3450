package io.giftiff.picture;

import io.giftiff.metadata.Resolution;

/** Replaces the resolution that the file stated. The pixels do not change. */
public record SetResolution(Resolution resolution) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    return apply(picture);
  }

  public Picture apply(Picture picture) {
    return picture
        .with(picture.meaning().withResolution(resolution))
        .after(picture.change().withDpi(resolution));
  }
}
