package io.giftiff.format.tiff;

import io.giftiff.format.Description;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.MapTags;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.LazyList;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.Previews;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.read.TiffFile;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes each page of a TIFF with its masks and overviews. Invalid tags in one directory do not
 * affect the others.
 */
final class TiffDescription {
  /** The values of a long field that are shown; its count says how many there are. */
  private static final int MOST_VALUES = 16;

  private TiffDescription() {}

  static Description of(TiffFile file, RealPages pages) throws IOException {
    int count = pages.count();
    boolean oneDirectory = file.chain().knownCount() == 1;
    // Pages can share their tags, and all of them at once would then take many times the file's
    // size.
    List<Description.Image> images =
        new LazyList<>(
            count,
            index -> {
              try (RealPage page = pages.get(index)) {
                return describe(page, role(page), index == 0 && oneDirectory ? count : 1);
              }
            });
    return new Description(
        null, new Description.Container(file.flavor().big(), file.flavor().order()), images);
  }

  private static Description.Image describe(RealPage image, String role, int planes)
      throws IOException {
    Fields fields = image.ownFields();
    boolean laterPlane = image.index() > 0 && image.chainIndex() == RealPage.NONE;
    List<Integer> bits = List.of();
    Description.Storage storage = null;
    String error = null;
    try {
      Layout layout = image.page().layout();
      Samples samples = layout.samples();
      bits = Arrays.stream(samples.bits()).boxed().toList();
      storage =
          new Description.Storage(
              words(samples.photometric()),
              words(samples.format()),
              samples.alpha() >= 0,
              layout.tiled(),
              new Dimension(layout.chunkWidth(), layout.chunkHeight()));
    } catch (FormatException e) {
      error = e.finding().message();
    }
    List<Dimension> overviews = new ArrayList<>();
    for (RealPage overview : image.overviews()) {
      overviews.add(size(overview.directory()));
    }

    return new Description.Image(
        size(image.directory()),
        Compression.nameOf(fields.integer(Tags.COMPRESSION, 1)),
        bits,
        Resolution.in(fields),
        Orientation.in(fields),
        null,
        new Description.Directory(
            image.chainIndex(),
            storage,
            error,
            role,
            image.part(),
            image.maskImage() != null,
            overviews,
            planes,
            place(fields, size(image.directory())),
            subfiles(image),
            laterPlane ? List.of() : tags(fields, TagSets.PAGE)));
  }

  private static Description.@Nullable Place place(Fields fields, Dimension size) {
    AffineTransform toMap = MapTags.transform(fields);
    OptionalInt epsgCode = MapTags.epsgCode(fields);
    if (toMap == null) {
      return epsgCode.isEmpty() ? null : new Description.Place(null, epsgCode);
    }
    return new Description.Place(
        toMap.createTransformedShape(new Rectangle(size)).getBounds2D(), epsgCode);
  }

  /** They are described one at a time, because a page may have thousands of SubIFDs. */
  private static List<Description.Image> subfiles(RealPage page) throws IOException {
    List<RealPage> companions = page.index() == RealPage.NONE ? List.of() : page.companions();
    Set<RealPage> overviews = Set.copyOf(page.overviews());
    return new LazyList<>(
        companions.size(),
        index -> {
          try (RealPage image = companions.get(index)) {
            return describe(
                image,
                overviews.contains(image) ? "overview" : image.isMask() ? "mask" : "other",
                1);
          }
        });
  }

  private static String role(RealPage image) throws IOException {

    return Previews.warning(image.page()) != null ? "preview" : "page";
  }

  private static Dimension size(Directory directory) throws IOException {
    return new Dimension(
        (int) directory.integer(Tags.WIDTH, 0), (int) directory.integer(Tags.HEIGHT, 0));
  }

  private static List<Description.Tag> tags(Fields fields, int pointerTag) {
    List<Description.Tag> tags = new ArrayList<>();
    for (Field field : fields) {
      tags.add(
          new Description.Tag(
              field.tag(),
              TagSets.name(pointerTag, field.tag()),
              field.type().name(),
              field.count(),
              values(field),
              field.children().stream().map(child -> tags(child, field.tag())).toList()));
    }
    return tags;
  }

  private static List<Object> values(Field field) {
    if (field.type() == FieldType.ASCII) {
      return List.copyOf(field.strings());
    }
    return IntStream.range(0, Math.min(field.count(), MOST_VALUES))
        .mapToObj(
            i -> field.type().isInteger() ? (Object) field.integer(i) : (Object) field.real(i))
        .toList();
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
