package io.giftiff.format.tiff;

import io.giftiff.format.TagBag;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Metadata;
import io.giftiff.picture.Orientation;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Profile;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.tags.Dependency;
import java.util.Set;

/** States in a page's fields what a picture means, which holds even if its metadata is stripped. */
final class MeaningFields {
  /** The value of InkSet for any inks but CMYK. */
  private static final int OTHER_INKS = 2;

  private static final Set<Integer> SHAPE_TAGS =
      Set.of(
          Tags.NEW_SUBFILE_TYPE,
          Tags.ORIENTATION,
          Tags.X_RESOLUTION,
          Tags.Y_RESOLUTION,
          Tags.RESOLUTION_UNIT);

  private MeaningFields() {}

  /** Whether an image needs a tag to be read and shown rightly. */
  private static boolean isNeeded(int tag) {
    return SHAPE_TAGS.contains(tag)
        || Dependency.STORAGE.binds(tag)
        || Dependency.MEANING.binds(tag);
  }

  static void put(Picture picture, Fields fields) {
    Meaning meaning = picture.meaning();
    if (meaning.metadata().equals(Metadata.NONE)) {
      fields.removeIf(tag -> !isNeeded(tag)); // a thumbnail has captions of its own
    }
    Profile profile = meaning.profile();
    fields.remove(Tags.ICC_PROFILE, Tags.GDAL_NO_DATA);
    if (profile != null) {
      fields.put(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile.bytes()));
    }
    Field noData =
        picture.origin() instanceof StoredPage stored && stored.hasSamplesOf(picture)
            ? stored.noDataField()
            : null;
    if (noData != null) {
      fields.put(noData);
    } else if (meaning.hasNoData()) {
      fields.put(Field.ofText(Tags.GDAL_NO_DATA, Double.toString(meaning.noData())));
    }
    if (meaning.orientation() != Orientation.UPRIGHT) {
      fields.put(Field.ofShorts(Tags.ORIENTATION, meaning.orientation().code()));
    }
    if (!fields.has(Tags.X_RESOLUTION)) {
      TagBag.putResolution(meaning.resolution(), fields);
    }
    if (picture.format().color() == ColorKind.INKS && !fields.has(Tags.INK_SET)) {
      fields.put(Field.ofShorts(Tags.INK_SET, OTHER_INKS));
    }
  }
}
