package io.giftiff.format;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.TagSets;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Step;
import java.util.stream.DoubleStream;

/** Warnings for the metadata and transparency that an output format other than TIFF cannot hold. */
public final class Losses {
  private Losses() {}

  /**
   * A step that changes nothing, and warns of the metadata that {@code format} cannot hold.
   *
   * @param held the tags that a format without Exif has a place for
   */
  public static Step of(FileFormat format, int... held) {
    return (picture, context) -> {
      Metadata tags = picture.meaning().metadata();
      if (tags.isGeoreferenced()) {
        context.warn("the place on the map is left out, since a " + format + " cannot hold it");
      }
      if (format.holdsCaptions()) {
        return picture;
      }
      for (Field set : tags.edits().set().copy().remove(held)) {
        context.warn(
            TagSets.name(TagSets.PAGE, set.tag())
                + " is not set, since a "
                + format
                + " cannot hold it");
      }
      if (tags.hasCredits(held)) {
        context.warn(
            "captions and copyright are left out, since they are not written to a " + format);
      }
      return picture;
    };
  }

  /**
   * A step that changes nothing, and warns if {@code format} cannot state the picture's resolution.
   */
  public static Step ofResolution(FileFormat format) {
    // JPEG has 16 bits for dots per inch, and PNG and BMP have 31 for dots per metre.
    double scale = format == FileFormat.JPEG ? 1 : 100 / 2.54;
    double most = format == FileFormat.JPEG ? 0xffff : Integer.MAX_VALUE;
    boolean bounded =
        format == FileFormat.JPEG || format == FileFormat.PNG || format == FileFormat.BMP;
    return (picture, context) -> {
      Resolution dpi = picture.meaning().resolution().inInches();
      if (bounded
          && DoubleStream.of(dpi.across(), dpi.down())
              .anyMatch(dots -> dots * scale < 1 || dots * scale > most)) {
        context.warn("the resolution is outside the range that a " + format + " can state");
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
