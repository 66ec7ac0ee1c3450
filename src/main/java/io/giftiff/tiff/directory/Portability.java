package io.giftiff.tiff.directory;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds what libtiff, and so most programs, would refuse in a page that we can read. It is a
 * violation if it breaks a rule, and otherwise a note.
 */
public final class Portability {

  private static final List<Integer> PER_SAMPLE =
      List.of(
          Tags.MIN_SAMPLE_VALUE,
          Tags.MAX_SAMPLE_VALUE,
          Tags.SAMPLE_FORMAT,
          Tags.S_MIN_SAMPLE_VALUE,
          Tags.S_MAX_SAMPLE_VALUE);

  private final Directory directory;

  private Portability(Directory directory) {
    this.directory = directory;
  }

  /** Reports to the IFD's findings. */
  public static void check(Directory directory, Layout layout) throws IOException {
    Portability page = new Portability(directory);
    directory.entries().forEach(page::checkEntry);
    for (int tag : PER_SAMPLE) {
      page.checkPerSample(tag, layout.samples().count());
    }
    page.checkLayout(layout);
  }

  /** Describes what libtiff cannot read in {@code layout}; null if it can read it. */
  public static @Nullable String oddityOf(Layout layout) {
    Samples samples = layout.samples();
    if (!samples.isUniform()) {
      return "the samples differ in depth";
    }
    if (layout.planar() && layout.isSubsampled(1)) {
      return "the page has subsampled YCbCr in planes";
    }
    return samples.photometric() == Photometric.YCBCR && !layout.planar() && samples.count() != 3
        ? "the page has YCbCr with extra samples"
        : null;
  }

  /** Removes the per-sample {@code fields} whose count libtiff refuses for {@code samples}. */
  public static void dropMiscounted(Fields fields, int samples) {
    for (int tag : PER_SAMPLE) {
      Field field = fields.get(tag);
      if (field != null && isMiscounted(tag, field.count(), samples)) {
        fields.remove(tag);
      }
    }
  }

  /**
   * libtiff lets one value stand for all samples, but not in SMinSampleValue or SMaxSampleValue.
   */
  private static boolean isMiscounted(int tag, long count, int samples) {
    return needsEachValue(tag) ? count != samples : count > 1 && count < samples;
  }

  private static boolean needsEachValue(int tag) {
    return tag == Tags.S_MIN_SAMPLE_VALUE || tag == Tags.S_MAX_SAMPLE_VALUE;
  }

  private void checkEntry(Directory.Entry entry) {
    int tag = entry.tag();
    if (entry.count() == 0 && entry.type() != FieldType.ASCII) {
      boolean standard = BaselineTIFFTagSet.getInstance().getTag(tag) != null;
      directory.report(
          standard ? TiffRule.FIELD_COUNT : TiffRule.UNCOMMON,
          tag,
          name(tag) + " has no values, which libtiff reports as an error");
    }
    if (entry.type().code() >= FieldType.LONG8.code() && !directory.source().flavor().big()) {
      directory.report(TiffRule.FIELD_TYPE, tag, name(tag) + " has a type that only BigTIFF has");
    }
  }

  private void checkPerSample(int tag, int samples) throws IOException {
    long count = directory.count(tag);
    if (count > 0 && isMiscounted(tag, count, samples)) {
      directory.report(
          TiffRule.FIELD_COUNT, tag, name(tag) + " has " + count + " values, not " + samples);
    } else if (!needsEachValue(tag)
        && Arrays.stream(directory.integers(tag, samples)).distinct().count() > 1) {
      note(tag, name(tag) + " differs among the samples");
    }
  }

  private void checkLayout(Layout layout) throws IOException {
    if (directory.has(Tags.TILE_WIDTH) != directory.has(Tags.TILE_HEIGHT)) {
      directory.report(TiffRule.TILE_SIZE, Tags.TILE_WIDTH, "only one side of the tiles is given");
    }
    boolean oldJpeg = directory.compression() == Codes.OLD_JPEG;
    if (!directory.has(Tags.SAMPLES_PER_PIXEL) && layout.samples().count() > 1 && !oldJpeg) {
      directory.report(
          TiffRule.TOO_FEW_SAMPLES,
          Tags.SAMPLES_PER_PIXEL,
          "SamplesPerPixel is missing, and so is 1 by default");
    }
    String oddity = oddityOf(layout);
    if (oddity != null) {
      note(Tags.BITS_PER_SAMPLE, oddity);
    }
    if (directory.compression() == Codes.PIXTIFF_ZIP) {
      note(Tags.COMPRESSION, "the page has PixTIFF's code for Deflate");
    }
    if (directory.integer(Tags.PHOTOMETRIC, 0) == Photometric.YCBCR.code()
        && layout.samples().count() < 3
        && !layout.planar()) {
      note(Tags.SAMPLES_PER_PIXEL, "the page has YCbCr with fewer than three samples");
    }
  }

  private void note(int tag, String oddity) {
    directory.report(TiffRule.UNCOMMON, tag, oddity + ", which libtiff does not read");
  }

  private static String name(int tag) {
    return TagSets.name(TagSets.PAGE, tag);
  }
}
