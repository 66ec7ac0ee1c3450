package io.giftiff.picture;

import java.awt.color.ColorSpace;

/** Drops the metadata and the profile. The samples do not change. */
public record StripMetadata() implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    Meaning meaning = picture.meaning();
    ColorSpace space = meaning.profile() == null ? null : meaning.profile().space();
    if (space != null && !space.isCS_sRGB()) {
      context.warn("without its ICC profile, the picture's colours will show differently");
    }
    return picture.with(meaning.withMetadata(meaning.metadata().stripped()).withProfile(null));
  }
}
