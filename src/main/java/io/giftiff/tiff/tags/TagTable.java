package io.giftiff.tiff.tags;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.TagSets;
import io.giftiff.tiff.directory.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Brings a page's tags up to date with a {@link Change}. Each class that is called here recomputes
 * one family of tags, and {@link Dependency} lists those that can only be dropped. What speaks of
 * all the pages is left to {@link StackTags}.
 */
public final class TagTable {
  /** The last tag of DNG 1.7, whose tags begin at {@link Tags#DNG_VERSION}. */
  private static final int LAST_DNG_TAG = 52555;

  /** Tags of other standards that lie among DNG's. */
  private static final List<Integer> NOT_DNG =
      List.of(
          Tags.IMAGEJ_BYTE_COUNTS,
          Tags.IMAGEJ_METADATA,
          Tags.RPC_COEFFICIENTS,
          Tags.GEO_RESOURCE_ID,
          Tags.GEO_METADATA,
          Tags.MICRO_MANAGER);

  private TagTable() {}

  /**
   * The fields that are true of the page as it is now. They say nothing of storage or of a stack.
   *
   * @param warnings hears of each piece of information that is lost
   */
  public static Fields update(Fields given, Change change, Consumer<String> warnings) {
    Fields fields = given.copy();
    ResolutionTags.update(fields, change);
    StackTags.remove(fields);
    for (Dependency dependency : Dependency.values()) {
      if (!dependency.survives(change)) {
        drop(fields, dependency, warnings);
      }
    }
    dropRawTags(fields, change, warnings);
    if (change.orientation() > 1 || change.orientation() == 1 && fields.has(Tags.ORIENTATION)) {
      fields.put(Field.ofShorts(Tags.ORIENTATION, change.orientation()));
    }
    ExifTags.update(fields, change, warnings);
    if (!change.isNone()) {
      MapTags.update(fields, change, warnings);
      GdalMetadata.update(fields, change, warnings);
      SlideDescription.update(fields, change, warnings);
      XmpPacket.update(fields, change, warnings);
      PhotoshopResources.update(fields, change, warnings);
    }
    return fields;
  }

  private static void drop(Fields fields, Dependency dependency, Consumer<String> warnings) {
    List<String> missed = new ArrayList<>();
    for (Field field : fields) {
      if (dependency.isMissed(field.tag())) {
        missed.add(TagSets.name(TagSets.PAGE, field.tag()));
      }
    }
    fields.removeIf(dependency::binds);
    if (!missed.isEmpty()) {
      String reason =
          dependency == Dependency.FILE_OFFSETS
              ? "metadata that points into the old file is left out: "
              : "metadata that describes the old pixels is left out: ";
      warnings.accept(reason + String.join(", ", missed));
    }
  }

  /** A changed image is no longer a raw file, or the preview of one. */
  private static void dropRawTags(Fields fields, Change change, Consumer<String> warnings) {
    if (fields.has(Tags.DNG_VERSION) && !change.keepsPixels()) {
      fields.removeIf(
          tag -> tag >= Tags.DNG_VERSION && tag <= LAST_DNG_TAG && !NOT_DNG.contains(tag));
    }
    // DNG's own private data can stand anywhere, but Sony keeps an offset under the same tag.
    Field data = fields.get(Tags.DNG_PRIVATE_DATA);
    if (data != null && data.children().isEmpty() && data.bytes().length == FieldType.LONG.size()) {
      fields.remove(Tags.DNG_PRIVATE_DATA);
      warnings.accept("the camera's private data points into the old file, and is left out");
    }
  }
}
