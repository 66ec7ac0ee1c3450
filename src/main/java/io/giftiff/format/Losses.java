package io.giftiff.format;

import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Step;

/** Warnings for what a picture means and a format for the screen or for print cannot say. */
public final class Losses {
  private Losses() {}

  /** A step that changes nothing, and tells of all that such a format leaves behind. */
  public static Step of(FileFormat format) {
    return (picture, context) -> {
      Metadata tags = picture.meaning().metadata();
      if (tags.isGeoreferenced()) {
        context.warn("the place on the map is left out, since a " + format + " cannot hold it");
      }
      // A GIF holds the description as a comment.
      boolean credits =
          format == FileFormat.GIF
              ? tags.hasCredits(Tags.DESCRIPTION)
              : !format.holdsCaptions() && tags.hasCredits();
      if (credits) {
        context.warn(
            "captions and copyright are left out, since they are not written to a " + format);
      }
      return picture;
    };
  }

  /** The last step for a format that has no alpha. */
  public static Step ofTransparency(FileFormat format) {
    return Flatten.onWhite(
        "transparent, masked and no-data pixels become white, since a " + format + " has no alpha");
  }
}
