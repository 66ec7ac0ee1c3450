package io.giftiff.metadata;

import java.util.List;
import java.util.function.Consumer;

/**
 * Brings a page's metadata up to date with a {@link Change}. Each class that is called here
 * recomputes one family of tags, and {@link Dependency} lists those that can only be dropped. After
 * a change of pixels, a {@link Sieve} filters the rest. {@link StackTags} handles whole stacks.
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
   * The {@code given} fields as they apply after {@code change}, without storage or stack tags.
   *
   * @param warnings receives a message for each item that is dropped
   */
  public static Fields update(Fields given, Change change, Consumer<String> warnings) {
    Sieve sieve = Sieve.strict();
    Fields fields = update(given, change, sieve, warnings);
    sieve.report(warnings);
    return fields;
  }

  /** As {@link #update(Fields, Change, Consumer)}, but the caller reports what the sieve drops. */
  public static Fields update(Fields given, Change change, Sieve sieve, Consumer<String> warnings) {
    Fields fields = given.copy();
    ResolutionTags.update(fields, change);
    StackTags.remove(fields);
    for (Dependency dependency : Dependency.values()) {
      if (!dependency.survives(change)) {
        drop(
            fields,
            dependency,
            change.keepsPixels()
                ? name -> warnings.accept(name + " points into the old file, and is left out")
                : sieve::note);
      }
    }
    dropRawTags(fields, change, warnings);
    if (!change.keepsPixels()) {
      DescriptiveFields.sift(fields, sieve, field -> field.origin() != Field.NO_ORIGIN);
    }
    if (change.orientation() > 1 || change.orientation() == 1 && fields.has(Tags.ORIENTATION)) {
      fields.put(Field.ofShorts(Tags.ORIENTATION, change.orientation()));
    }
    ExifTags.update(fields, change, warnings);
    if (!change.isNone()) {
      if (!change.keepsValues() && Heights.remove(fields)) {
        sieve.note("the scale and datum of heights");
      }
      MapTags.update(fields, change, warnings);
      SlideDescription.update(fields, change, warnings);
      updateBlocks(fields, change, sieve);
    }
    return fields;
  }

  /** The fields that a caller has {@code given} for its own image, without embedded pictures. */
  public static Fields withoutOldPictures(Fields given, Consumer<String> warnings) {
    Fields fields = given.copy();
    Sieve sieve = Sieve.trusting();
    DescriptiveFields.sift(fields, sieve, field -> true);
    updateBlocks(fields, Change.none(1, 1).redrawn(), sieve);
    sieve.report(warnings);
    return fields;
  }

  /** Updates the fields that hold metadata in a format of its own. */
  private static void updateBlocks(Fields fields, Change change, Sieve sieve) {
    GdalMetadata.update(fields, change, sieve);
    XmpPacket.update(fields, change, sieve);
    PhotoshopResources.update(fields, change, sieve);
    Field iptc = fields.get(Tags.IPTC);
    if (iptc != null && !change.keepsPixels()) {
      byte[] kept = IptcRecords.sift(iptc.bytes(), sieve);
      fields.remove(Tags.IPTC);
      if (kept.length > 0) {
        fields.put(Field.ofBytes(Tags.IPTC, iptc.type(), kept));
      }
    }
  }

  private static void drop(Fields fields, Dependency dependency, Consumer<String> missed) {
    for (Field field : fields) {
      if (dependency.isMissed(field.tag())) {
        missed.accept(TagSets.name(TagSets.PAGE, field.tag()));
      }
    }
    fields.removeIf(dependency::binds);
  }

  /** A changed image is no longer a raw file, or the preview of one. */
  private static void dropRawTags(Fields fields, Change change, Consumer<String> warnings) {
    if (fields.has(Tags.DNG_VERSION) && !change.keepsPixels()) {
      fields.removeIf(
          tag -> tag >= Tags.DNG_VERSION && tag <= LAST_DNG_TAG && !NOT_DNG.contains(tag));
    }
    // DNG's private data can be moved, but Sony stores a file offset under the same tag.
    Field data = fields.get(Tags.DNG_PRIVATE_DATA);
    if (data != null && data.children().isEmpty() && data.bytes().length == FieldType.LONG.size()) {
      fields.remove(Tags.DNG_PRIVATE_DATA);
      warnings.accept("the camera's private data points into the old file, and is left out");
    }
  }
}
