package io.giftiff.metadata;

import java.awt.Dimension;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tags by which a file's first page describes all of its pages as one stack of planes. */
public final class StackTags {
  /** Which program's format an ImageDescription is in. */
  public enum Kind {
    /** Free text, which describes no stack. */
    NONE,
    IMAGEJ,
    OME,
    /** The Python library tifffile, which keeps an array's shape there. */
    SHAPE;

    /** The kind of a page's description. */
    public static Kind of(Fields fields) {
      return of(fields.get(Tags.DESCRIPTION));
    }

    /** The kind of a description. */
    public static Kind of(@Nullable Field description) {
      if (description == null || description.type().size() != FieldType.ASCII.size()) {
        return NONE;
      }
      byte[] bytes = description.bytes();
      String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED), StandardCharsets.UTF_8);
      if (start.startsWith("ImageJ=")) {
        return IMAGEJ;
      }
      if (start.startsWith("{") || start.startsWith("shape=(")) {
        return ShapeDescription.parse(description) != null ? SHAPE : NONE;
      }
      return start.contains("OME")
              && Xml.rootName(start.replace("\ufeff", "").strip()).equals("OME")
          ? OME
          : NONE;
    }
  }

  /** Enough for the XML declaration and the long comment that Bio-Formats puts first. */
  private static final int SNIFFED = 4096;

  private StackTags() {}

  /** The tags of a first page with {@code description} that apply to every page of its stack. */
  public static List<Integer> sharedTags(@Nullable Field description) {
    return switch (Kind.of(description)) {
      case IMAGEJ ->
          List.of(
              Tags.DESCRIPTION,
              Tags.X_RESOLUTION,
              Tags.Y_RESOLUTION,
              Tags.RESOLUTION_UNIT,
              Tags.IMAGEJ_BYTE_COUNTS,
              Tags.IMAGEJ_METADATA);
      case OME -> List.of(Tags.DESCRIPTION);
      case SHAPE, NONE -> List.of();
    };
  }

  /** How many planes a file's only IFD holds, according to its {@code description}. */
  public static long planesInOneDirectory(@Nullable Field description, long samplesInPlane) {
    if (description == null) {
      return 1;
    }
    return switch (Kind.of(description)) {
      case IMAGEJ -> new ImageJDescription(description).count("images");
      case SHAPE -> shapeOf(description).planesInOneDirectory(samplesInPlane);
      case OME, NONE -> 1;
    };
  }

  /**
   * A sentence if the description on the {@code first} page counts more planes than the file's
   * {@code pages}; else null.
   */
  public static @Nullable String missingPlanes(Fields first, int pages) {
    Field description = first.get(Tags.DESCRIPTION);
    long planes =
        description == null
            ? 1
            : switch (Kind.of(description)) {
              case IMAGEJ -> new ImageJDescription(description).planes();
              case OME -> OmeXml.planes(description);
              case SHAPE ->
                  shapeOf(description)
                      .planes(sizeOf(first), first.integer(Tags.SAMPLES_PER_PIXEL, 1));
              case NONE -> 1;
            };
    return planes > pages
        ? "the stack is said to have " + planes + " planes, but the file has " + pages
        : null;
  }

  private static Dimension sizeOf(Fields page) {
    return new Dimension((int) page.integer(Tags.WIDTH, 0), (int) page.integer(Tags.HEIGHT, 0));
  }

  static void remove(Fields fields) {
    fields.remove(Tags.IMAGEJ_BYTE_COUNTS, Tags.IMAGEJ_METADATA);
    if (Kind.of(fields) != Kind.NONE) {
      fields.remove(Tags.DESCRIPTION);
    }
  }

  /**
   * tifffile's description of the series that a page begins, or null if nothing is left of it.
   *
   * @param whole whether the pages of the series are all there, in their order
   * @param storage the fields that say how the page is stored now
   */
  public static @Nullable Field updateShape(
      Field description, Change change, boolean whole, Fields storage) {
    return shapeOf(description).update(change, whole, storage);
  }

  /** The ImageDescription of {@code page} without a stack's metadata; null if nothing is left. */
  public static @Nullable Field caption(Fields page) {
    Field description = page.get(Tags.DESCRIPTION);
    Kind kind = Kind.of(description);
    if (description == null || kind != Kind.SHAPE) {
      return kind == Kind.NONE ? description : null;
    }
    ShapeDescription shape = shapeOf(description);
    return shape.describes(sizeOf(page), page.integer(Tags.SAMPLES_PER_PIXEL, 1))
        ? shape.withoutShape()
        : description;
  }

  private static ShapeDescription shapeOf(Field description) {
    return Objects.requireNonNull(ShapeDescription.parse(description));
  }

  /** The fields of {@code given} that describe its stack, unchanged. */
  public static Fields of(Fields given) {
    Fields rest = given.copy();
    remove(rest);
    Fields stack = given.copy();
    stack.removeIf(rest::has);
    return stack;
  }

  /**
   * The fields that describe the stack that was written, to be added to its first page's.
   *
   * @param given the first page's fields before any change
   * @param index keeps an OME description parsed, for the next file from the same source
   * @param warnings receives a message for each item that is dropped
   */
  public static Fields update(
      Fields given, PageSet pages, OmeIndex index, Consumer<String> warnings) {
    Fields fields = new Fields();
    Field description = given.get(Tags.DESCRIPTION);
    if (description == null) {
      return fields;
    }

    Field updated =
        switch (Kind.of(description)) {
          case IMAGEJ -> new ImageJDescription(description).update(given, pages, warnings);
          case OME -> OmeXml.update(description, given, pages, index, warnings);
          case SHAPE -> updateShape(description, pages.change(), pages.isWhole(), pages.storage());
          case NONE -> null;
        };
    if (Kind.of(description) == Kind.IMAGEJ) {
      PlaneSelection planes = new ImageJDescription(description).select(pages);
      fields.putAll(ImageJMetadata.update(given, pages, planes, warnings));
    }
    return updated == null ? fields : fields.put(updated);
  }
}
