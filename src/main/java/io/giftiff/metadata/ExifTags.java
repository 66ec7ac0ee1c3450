package io.giftiff.metadata;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.Consumer;

/** Updates the Exif IFD: its sizes, its coordinates, and its offsets into the old file. */
final class ExifTags {
  private ExifTags() {}

  static void update(Fields page, Change change, Consumer<String> warnings) {
    Fields given = page.child(Tags.EXIF_IFD);
    if (given == null) {
      return;
    }
    // Some writers put the thumbnail's offset and length here.
    Fields exif = given.copy().remove(Tags.JPEG_INTERCHANGE, Tags.JPEG_INTERCHANGE_LENGTH);
    boolean hasStoredNote = settleNoteOrigin(exif);
    if (!change.keepsGrid()) {
      replace(exif, Tags.PIXEL_X_DIMENSION, change.after().width);
      replace(exif, Tags.PIXEL_Y_DIMENSION, change.after().height);
      moveSubject(exif, Tags.SUBJECT_AREA, change);
      moveSubject(exif, Tags.SUBJECT_LOCATION, change);
      ResolutionTags.follow(
          exif, Tags.FOCAL_PLANE_X_RESOLUTION, Tags.FOCAL_PLANE_Y_RESOLUTION, change);
    }
    if (!change.keepsPixels()) {
      exif.remove(Tags.COMPRESSED_BITS_PER_PIXEL);
    }
    if (change.samples() == Change.Effect.NEW_MEANING) {
      // The interoperability index is how cameras say Adobe RGB.
      exif.remove(
          Tags.EXIF_COLOR_SPACE,
          Tags.EXIF_GAMMA,
          Tags.COMPONENTS_CONFIGURATION,
          Tags.INTEROPERABILITY_IFD);
    }
    page.remove(Tags.EXIF_IFD);
    if (exif.size() > 0) {
      page.put(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)));
    }
    if (hasStoredNote) {
      MakerNote.dropUnlessMovable(page, warnings);
    }
  }

  /**
   * Gives the maker note the origin that its offsets assume, and returns whether there is one from
   * a file.
   */
  private static boolean settleNoteOrigin(Fields exif) {
    Field note = exif.get(Tags.MAKER_NOTE);
    if (note == null || note.origin() == Field.NO_ORIGIN) {
      return false;
    }
    // Windows moves a maker note without fixing its offsets, and puts the shift in OffsetSchema.
    long origin = Math.max(0, note.origin() - exif.integer(Tags.OFFSET_SCHEMA, 0));
    exif.remove(Tags.OFFSET_SCHEMA)
        .put(new Field(note.tag(), note.type(), note.bytes(), List.of(), origin));
    return true;
  }

  private static void replace(Fields exif, int tag, int value) {
    if (exif.has(tag)) {
      exif.put(Field.ofLongs(tag, value));
    }
  }

  /** A subject is a point, a circle or a rectangle: a centre, and then up to two lengths. */
  private static void moveSubject(Fields exif, int tag, Change change) {
    Field field = exif.get(tag);
    exif.remove(tag);
    if (field == null || field.count() < 2 || field.count() > 4) {
      return;
    }
    double[] old = field.reals();
    Point2D centre = change.map(old[0] + 0.5, old[1] + 0.5);
    int width = Math.min(change.after().width, Character.MAX_VALUE);
    int height = Math.min(change.after().height, Character.MAX_VALUE);
    if (!(centre.getX() >= 0
        && centre.getX() < width
        && centre.getY() >= 0
        && centre.getY() < height)) {
      return;
    }
    int[] moved = new int[old.length];
    moved[0] = (int) centre.getX();
    moved[1] = (int) centre.getY();
    boolean swaps = change.swapsSides() && old.length == 4;
    if (old.length > 2) {
      moved[2] = (int) Math.min(width, Math.round(old[swaps ? 3 : 2] * change.scaleAcross()));
    }
    if (old.length > 3) {
      moved[3] = (int) Math.min(height, Math.round(old[swaps ? 2 : 3] * change.scaleDown()));
    }
    exif.put(Field.ofShorts(tag, moved));
  }
}
