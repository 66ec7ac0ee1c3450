package io.giftiff.tiff.write;

import io.giftiff.metadata.Dependency;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Codes;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Portability;
import io.giftiff.tiff.pixel.Palettes;
import java.util.stream.IntStream;

/**
 * Decides which of a caller's fields still hold for the page that is written, and adds the rest.
 */
public final class PageFields {

  private PageFields() {}

  /**
   * Those of the {@code given} fields that say nothing of storage and that suit {@code samples}, in
   * the types that their tags require.
   */
  public static Fields descriptive(Fields given, Samples samples) {
    boolean sameSamples =
        given.integer(Tags.SAMPLES_PER_PIXEL, samples.count()) == samples.count()
            && given.integer(Tags.BITS_PER_SAMPLE, samples.bits()[0]) == samples.bits()[0];
    Fields fields = new Fields();
    for (Field field : given) {
      if (!Dependency.STORAGE.binds(field.tag())
          && (sameSamples || !describesSamples(field.tag()))) {
        fields.put(field);
      }
    }
    Field profile = fields.get(Tags.ICC_PROFILE);
    if (profile != null && !Profiles.suits(profile.bytes(), samples)) {
      fields.remove(Tags.ICC_PROFILE);
    }
    Portability.dropMiscounted(fields, samples.count());
    Field pageNumber = fields.get(Tags.PAGE_NUMBER);
    if (pageNumber != null && pageNumber.count() == 1) { // a total of 0 means unknown
      fields.put(Field.ofShorts(Tags.PAGE_NUMBER, (int) pageNumber.integer(0), 0));
    }
    return Conformer.conform(fields);
  }

  private static boolean describesSamples(int tag) {
    return tag != Tags.ICC_PROFILE
        && (Dependency.VALUES.binds(tag) || Dependency.MEANING.binds(tag));
  }

  /** The fields that say how samples are stored. */
  public static Fields of(Samples samples) {
    Fields fields =
        new Fields()
            .put(Field.ofShorts(Tags.BITS_PER_SAMPLE, samples.bits()))
            .put(Field.ofShorts(Tags.PHOTOMETRIC, samples.photometric().code()))
            .put(Field.ofShorts(Tags.SAMPLES_PER_PIXEL, samples.count()))
            .put(Field.ofShorts(Tags.PLANAR_CONFIGURATION, Codes.CHUNKY));
    if (samples.extras().length > 0) {
      fields.put(Field.ofShorts(Tags.EXTRA_SAMPLES, samples.extras()));
    }
    if (samples.format() != NumberKind.UNSIGNED) {
      fields.put(
          Field.ofShorts(
              Tags.SAMPLE_FORMAT,
              IntStream.range(0, samples.count()).map(i -> samples.format().code()).toArray()));
    }
    return fields;
  }

  /** The ColorMap or the YCbCr coefficients that go with {@code format}. */
  static Fields ofColors(PixelFormat format) {
    Fields fields = new Fields();
    if (format.samples().photometric() == Photometric.PALETTE) {
      fields.put(Palettes.write(format.palette()));
    }
    return fields.putAll(format.colorFields());
  }

  /** Adds the page's size, and where its chunks were written. */
  static void putLayout(Fields fields, Layout layout, long[] offsets, long[] counts) {
    fields.put(size(Tags.WIDTH, layout.width())).put(size(Tags.HEIGHT, layout.height()));
    if (layout.tiled()) {
      fields
          .put(size(Tags.TILE_WIDTH, layout.chunkWidth()))
          .put(size(Tags.TILE_HEIGHT, layout.chunkHeight()));
    } else {
      fields.put(size(Tags.ROWS_PER_STRIP, layout.chunkHeight()));
    }
    fields.put(Field.ofLongs(layout.tiled() ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS, offsets));
    fields.put(
        Field.ofLongs(layout.tiled() ? Tags.TILE_BYTE_COUNTS : Tags.STRIP_BYTE_COUNTS, counts));
    Resolution.complete(fields);
  }

  private static Field size(int tag, int size) {
    return size <= Character.MAX_VALUE ? Field.ofShorts(tag, size) : Field.ofLongs(tag, size);
  }
}
