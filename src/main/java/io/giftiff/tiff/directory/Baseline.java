package io.giftiff.tiff.directory;

import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/**
 * Checks a page against part 1 of TIFF 6.0, which is what every reader must understand. Tags that
 * only describe a picture, such as Exif or an ICC profile, are allowed, since a reader can skip
 * them.
 */
public final class Baseline {
  private static final Set<Integer> COMPRESSIONS =
      Set.of(Codes.UNCOMPRESSED, Codes.CCITT_RLE, Codes.PACKBITS);

  /** Tags of which a baseline reader need only know the default, which is 1 for each. */
  private static final List<Integer> ONLY_DEFAULT =
      List.of(
          Tags.FILL_ORDER,
          Tags.ORIENTATION,
          Tags.PLANAR_CONFIGURATION,
          Tags.PREDICTOR,
          Tags.SAMPLE_FORMAT);

  private final Directory directory;

  private Baseline(Directory directory) {
    this.directory = directory;
  }

  /** Reports each departure to the IFD's findings. */
  public static void check(Directory directory) throws IOException {
    Baseline page = new Baseline(directory);
    page.checkStorage();
    page.checkSamples();
    for (int tag : List.of(Tags.X_RESOLUTION, Tags.Y_RESOLUTION)) {
      if (!directory.has(tag)) {
        directory.report(TiffRule.NOT_BASELINE, tag, "baseline TIFF requires " + name(tag));
      }
    }
  }

  private void checkStorage() throws IOException {
    long compression = directory.compression();
    if (COMPRESSIONS.stream().noneMatch(code -> code == compression)) {
      directory.report(
          TiffRule.NOT_BASELINE,
          Tags.COMPRESSION,
          "Compression is "
              + compression
              + "; baseline TIFF has only none, CCITT RLE and PackBits");
    }
    if (directory.has(Tags.TILE_WIDTH) || directory.has(Tags.TILE_OFFSETS)) {
      directory.report(
          TiffRule.NOT_BASELINE, Tags.TILE_WIDTH, "baseline TIFF has strips, not tiles");
    }
    boolean oneSample = directory.integer(Tags.SAMPLES_PER_PIXEL, 1) == 1;
    for (int tag : ONLY_DEFAULT) {
      long value = directory.integer(tag, 1);
      if (value != 1 && !(tag == Tags.PLANAR_CONFIGURATION && oneSample)) {
        directory.report(
            TiffRule.NOT_BASELINE, tag, name(tag) + " is " + value + "; baseline TIFF has only 1");
      }
    }
  }

  /** Sections 3 to 6: bilevel, gray, palette and RGB. Section 8 adds the mask. */
  private void checkSamples() throws IOException {
    long code = directory.integer(Tags.PHOTOMETRIC, Photometric.BLACK_IS_ZERO.code());
    Photometric photometric = Photometric.of(code);
    List<Long> depths = photometric == null ? List.of() : depths(photometric);
    if (photometric == null || depths.isEmpty()) {
      directory.report(
          TiffRule.NOT_BASELINE,
          Tags.PHOTOMETRIC,
          name(Tags.PHOTOMETRIC)
              + " is "
              + code
              + "; baseline TIFF has only bilevel, gray, palette and RGB");
      return;
    }
    long[] given = directory.integers(Tags.BITS_PER_SAMPLE, photometric.colors());
    for (long depth : given.length == 0 ? new long[] {1} : given) {
      if (!depths.contains(depth)) {
        directory.report(
            TiffRule.NOT_BASELINE,
            Tags.BITS_PER_SAMPLE,
            name(Tags.BITS_PER_SAMPLE)
                + " is "
                + depth
                + "; baseline TIFF has only "
                + depths
                + " for such a page");
      }
    }
  }

  private static List<Long> depths(Photometric photometric) {
    return switch (photometric) {
      case WHITE_IS_ZERO, BLACK_IS_ZERO -> List.of(1L, 4L, 8L);
      case PALETTE -> List.of(4L, 8L);
      case RGB -> List.of(8L);
      case MASK -> List.of(1L);
      default -> List.of();
    };
  }

  private static String name(int tag) {
    return TagSets.name(TagSets.PAGE, tag);
  }
}
