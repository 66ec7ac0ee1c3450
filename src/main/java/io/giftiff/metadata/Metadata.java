package io.giftiff.metadata;

import java.nio.ByteOrder;
import java.util.List;

/**
 * A picture's Exif, XMP, IPTC and other metadata as TIFF's fields, which can hold that of any
 * format. Steps carry it along unopened, and {@link TagTable} brings it up to date when it is
 * written.
 *
 * @param fields as they were in the source; never changed
 * @param order the byte order of the file or block that they came from
 * @param isPage whether they are a TIFF page's, whose tags may be of any kind
 * @param comments a GIF's comments, which {@code fields} holds joined as one ImageDescription
 */
public record Metadata(
    Fields fields, ByteOrder order, boolean isPage, List<String> comments, Edits edits) {
  public static final Metadata NONE = of(new Fields(), ByteOrder.LITTLE_ENDIAN, List.of());

  /** The metadata of a picture that is not a TIFF page. */
  public static Metadata of(Fields fields, ByteOrder order, List<String> comments) {
    return new Metadata(fields, order, /* isPage= */ false, comments, Edits.NONE);
  }

  /** The metadata of a TIFF page. */
  public static Metadata ofPage(Fields fields, ByteOrder order, Edits edits) {
    return new Metadata(fields, order, /* isPage= */ true, List.of(), edits);
  }

  /** This metadata and the fields in {@code more}. */
  public Metadata with(Fields more) {
    return withFields(fields.copy().putAll(more));
  }

  /** This metadata with {@code other} fields in place of its own. */
  public Metadata withFields(Fields other) {
    return new Metadata(other, order, isPage, comments, edits);
  }

  /** This metadata with the fields in {@code set} to be written as they are. */
  public Metadata withSet(Fields set) {
    return new Metadata(
        fields, order, isPage, comments, new Edits(set, edits.removed(), edits.strips()));
  }

  /** A copy of its fields, with those that a caller has set. */
  public Fields edited() {
    Fields edited = fields.copy();
    edits.setIn(edited);
    return edited;
  }

  /** This metadata stripped of all but GDALNoData, whose text may be more exact than a double. */
  public Metadata stripped() {
    Fields kept = fields.copy();
    kept.removeIf(tag -> !isPage || tag != Tags.GDAL_NO_DATA);
    return new Metadata(
        kept,
        isPage ? order : NONE.order,
        isPage,
        List.of(),
        new Edits(new Fields(), edits.removed(), /* strips= */ true));
  }

  public boolean isStripped() {
    return edits.strips();
  }

  public boolean isGeoreferenced() {
    return MapTags.arePresent(fields);
  }

  /** The texts for a GIF's comments: those that a GIF had, or else the description. */
  public List<String> gifComments() {
    String description = comments.isEmpty() ? Credits.description(edited()) : "";
    return description.isEmpty() ? comments : List.of(description);
  }

  /** Whether it holds a caption, an author or a copyright outside the tags {@code except}. */
  public boolean hasCredits(int... except) {
    return Credits.areIn(fields.copy().remove(except));
  }
}
