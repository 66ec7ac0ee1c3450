package io.giftiff.format;

import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Metadata;
import io.giftiff.picture.Orientation;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Resolution;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.tags.Change;
import java.awt.Dimension;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Metadata as TIFF's fields, which can say all that any of the formats does.
 *
 * @param fields never changed
 * @param order the byte order of the file or block that they came from
 * @param subject the pixels that they were written for; null if there are no tags
 * @param comments a GIF's, which {@code fields} joins in one description
 */
public record TagBag(
    Fields fields, ByteOrder order, @Nullable Subject subject, List<String> comments)
    implements Metadata {
  /**
   * A picture as it was stored.
   *
   * @param isPage whether it is a TIFF's page, whose tags may be of any kind
   * @param rescaled whether its samples have since been put on another scale
   */
  public record Subject(
      Dimension size,
      PixelFormat format,
      @Nullable Profile profile,
      Orientation orientation,
      boolean isPage,
      boolean rescaled) {}

  /** The tags in a picture's metadata, which may be none. */
  public static TagBag of(Metadata metadata) {
    return metadata instanceof TagBag bag
        ? bag
        : new TagBag(new Fields(), ByteOrder.LITTLE_ENDIAN, null, List.of());
  }

  /** These tags and {@code more}. */
  TagBag with(Fields more) {
    return new TagBag(fields.copy().putAll(more), order, subject, comments);
  }

  @Override
  public Metadata withNewValues() {
    return subject == null
        ? this
        : new TagBag(
            fields,
            order,
            new Subject(
                subject.size(),
                subject.format(),
                subject.profile(),
                subject.orientation(),
                subject.isPage(),
                true),
            comments);
  }

  /** What has happened to a picture since these tags were written for it. */
  @SuppressWarnings("ReferenceEquality") // steps pass on the very objects that they do not change
  public Change changeTo(Picture picture) {
    Meaning meaning = picture.meaning();
    Change change = Change.none(picture.width(), picture.height());
    if (subject != null) {
      change =
          Change.none(subject.size().width, subject.size().height)
              .moved(meaning.placement(), picture.width(), picture.height());
      change = subject.rescaled() ? change.withNewValues() : change;
      change =
          !hasSameColors(subject, picture.format()) || subject.profile() != meaning.profile()
              ? change.withNewMeaning()
              : change;
      change =
          subject.orientation() != meaning.orientation()
              ? change.withOrientation(meaning.orientation().code())
              : change;
    }
    Resolution resolution = meaning.resolution();
    return resolution.imposed() ? change.withDpi(resolution.across(), resolution.down()) : change;
  }

  /** Outside a TIFF no tag speaks of a palette's indexes, so looking them up changes nothing. */
  @SuppressWarnings("ReferenceEquality") // steps pass on the very format that they do not change
  private static boolean hasSameColors(Subject subject, PixelFormat now) {
    PixelFormat before = subject.format();
    return before == now
        || !subject.isPage()
            && before.color() == ColorKind.PALETTE
            && now.color() == ColorKind.RGB
            && before.hasPaletteAlpha() == now.hasAlphaChannel();
  }

  /** The resolution that some fields state. */
  public static Resolution resolutionIn(Fields fields) {
    double across =
        fields.real(fields.has(Tags.X_RESOLUTION) ? Tags.X_RESOLUTION : Tags.Y_RESOLUTION);
    double down = fields.has(Tags.Y_RESOLUTION) ? fields.real(Tags.Y_RESOLUTION) : across;
    long unit = fields.integer(Tags.RESOLUTION_UNIT, 2);
    return Resolution.of(
        across,
        down,
        unit == 1
            ? Resolution.Unit.NONE
            : unit == 3 ? Resolution.Unit.CENTIMETRE : Resolution.Unit.INCH);
  }

  /** States a resolution in some fields, unless it says nothing. */
  @SuppressWarnings("EnumOrdinal") // the units stand in the tag's order
  public static void putResolution(Resolution resolution, Fields fields) {
    if (resolution.hasUnit() || !resolution.isSquare()) {
      fields
          .put(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, resolution.across()))
          .put(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, resolution.down()))
          .put(Field.ofShorts(Tags.RESOLUTION_UNIT, resolution.unit().ordinal() + 1));
    }
  }

  boolean isGeoreferenced() {
    return hasAny(Tags.MODEL_TIEPOINT, Tags.MODEL_TRANSFORMATION, Tags.RPC_COEFFICIENTS);
  }

  /** The texts for a GIF's comments: those that a GIF had, or else the description. */
  public List<String> gifComments() {
    String description = comments.isEmpty() ? Credits.description(fields) : "";
    return description.isEmpty() ? comments : List.of(description);
  }

  /** Whether an output in {@code format}, which has no place for tags, lacks what people wrote. */
  boolean hasCreditsLostIn(FileFormat format) {
    return Credits.areIn(
        format == FileFormat.GIF ? fields.copy().remove(Tags.DESCRIPTION) : fields);
  }

  private boolean hasAny(int... tags) {
    return Arrays.stream(tags).anyMatch(fields::has);
  }
}
