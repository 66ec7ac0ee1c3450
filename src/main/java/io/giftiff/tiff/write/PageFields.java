package io.giftiff.tiff.write;

import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Profiles;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides which of a caller's fields still hold for the page that is written, and adds the rest.
 */
public final class PageFields {
  /** Fields about how the pixels were stored, and pointers into the file that they came from. */
  private static final Set<Integer> STORAGE =
      Set.of(
          0, 256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 288, 289, 292, 293, 317, 320,
          322, 323, 324, 325, 326, 327, 328, 330, 338, 339, 347, 403, 512, 513, 514, 515, 517, 518,
          519, 520, 521, 529, 530, 531, 532, 32995, 32996, 32997, 32998);

  /** Fields that hold only for as long as the samples keep their number, depth and meaning. */
  private static final Set<Integer> SAMPLE_BOUND =
      Set.of(280, 281, 290, 291, 301, 332, 333, 334, 336, 340, 341, 342, 42113);

  private PageFields() {}

  /** The fields that describe a page's subject and not its storage. */
  public static Fields descriptive(Fields given, Samples samples) {
    Fields fields = given.copy();
    fields.removeIf(STORAGE::contains);
    boolean sameSamples =
        given.integer(Tags.SAMPLES_PER_PIXEL, samples.count()) == samples.count()
            && given.integer(Tags.BITS_PER_SAMPLE, samples.bits()[0]) == samples.bits()[0];
    if (!sameSamples) {
      fields.removeIf(SAMPLE_BOUND::contains);
    }
    Field profile = fields.get(Tags.ICC_PROFILE);
    if (profile != null && !Profiles.suits(profile.bytes(), samples.photometric())) {
      fields.removeIf(tag -> tag == Tags.ICC_PROFILE);
    }
    Field pageNumber = fields.get(Tags.PAGE_NUMBER);
    if (pageNumber != null && pageNumber.count() == 1) { // a total of 0 means unknown
      fields.put(Field.ofShorts(Tags.PAGE_NUMBER, (int) pageNumber.integer(0), 0));
    }
    return Conformer.conform(fields);
  }

  /** The fields that say how samples are stored. */
  public static Fields of(Samples samples) {
    Fields fields =
        new Fields()
            .put(Field.ofShorts(Tags.BITS_PER_SAMPLE, samples.bits()))
            .put(Field.ofShorts(Tags.PHOTOMETRIC, samples.photometric().code()))
            .put(Field.ofShorts(Tags.SAMPLES_PER_PIXEL, samples.count()))
            .put(Field.ofShorts(Tags.PLANAR_CONFIGURATION, 1));
    if (samples.extras().length > 0) {
      fields.put(Field.ofShorts(Tags.EXTRA_SAMPLES, samples.extras()));
    }
    if (samples.format() != Samples.Format.UNSIGNED) {
      fields.put(
          Field.ofShorts(
              Tags.SAMPLE_FORMAT,
              IntStream.range(0, samples.count()).map(i -> samples.format().code()).toArray()));
    }
    return fields;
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
    return size <= 0xffff ? Field.ofShorts(tag, size) : Field.ofLongs(tag, size);
  }
}
