package io.giftiff.tiff;

import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Profiles;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PagePlan;
import io.giftiff.tiff.write.Recoloring;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the metadata of an image to be written asks of its samples. Programs often pass on metadata
 * that was made for another image, so a field counts only where it can be true of this one.
 */
record GivenFields(Fields fields) {
  /** Whether a reader made the metadata. Only then does it have offsets of strips or tiles. */
  boolean isFromFile() {
    return fields.integer(Tags.STRIP_OFFSETS, 0) != 0 || fields.integer(Tags.TILE_OFFSETS, 0) != 0;
  }

  /** Whether the metadata agrees with some samples on their number and depth, if it gives them. */
  boolean describes(Samples samples) {
    return fields.integer(Tags.SAMPLES_PER_PIXEL, samples.count()) == samples.count()
        && fields.integer(Tags.BITS_PER_SAMPLE, samples.bits()[0]) == samples.bits()[0];
  }

  /** The compression that the metadata names, if we know it. */
  @Nullable Compression compression() {
    return Compression.of(fields.integer(Tags.COMPRESSION, 0));
  }

  /** Whether a program has asked for a palette, even at the price of a palette's transparency. */
  boolean insistsOnPalette() {
    return photometric() == Photometric.PALETTE && !isFromFile();
  }

  /** A page with the sign, photometric, extra samples and profile that the metadata asks for. */
  PageContent shape(PageContent content, @Nullable ColorModel colors, Compression compression) {
    PageContent shaped = content;
    if (describes(content.samples())) {
      shaped = shaped.withSamples(withSign(shaped.samples()));
    }
    Photometric target = photometric();
    if (target == Photometric.PALETTE && colors instanceof IndexColorModel palette) {
      shaped = asPalette(shaped, palette);
    } else if (target != null && !isLeftToOptions(shaped.samples(), target, compression)) {
      shaped = Recoloring.convert(shaped, target, fields);
    }
    if (describes(content.samples())) {
      shaped = shaped.withSamples(withExtras(relabelled(shaped.samples(), target)));
    }
    Field profile = fields.get(Tags.ICC_PROFILE);
    if (profile != null && !isFromFile() && Profiles.suits(profile.bytes(), shaped.samples())) {
      shaped.colorFields().removeIf(tag -> tag == Tags.ICC_PROFILE);
    }
    return shaped;
  }

  private @Nullable Photometric photometric() {
    long code = fields.integer(Tags.PHOTOMETRIC, -1);
    return Stream.of(Photometric.values()).filter(one -> one.code() == code).findAny().orElse(null);
  }

  /**
   * Whether no samples need converting here to reach a photometric. The encoder inverts plain gray
   * itself, and JPEG makes its own YCbCr. YCbCr in a JPEG page's metadata belongs to that codec,
   * and would only cost precision under another one.
   */
  private boolean isLeftToOptions(Samples samples, Photometric target, Compression compression) {
    Compression named = compression();
    return target == Photometric.WHITE_IS_ZERO && PagePlan.canInvert(samples)
        || target == Photometric.YCBCR
            && (compression == Compression.JPEG || named != null && named.isLossy());
  }

  /** A raster does not say for certain whether it is signed, so metadata that does is believed. */
  private Samples withSign(Samples samples) {
    if (samples.format() == Samples.Format.FLOAT
        || samples.photometric() == Photometric.PALETTE
        || samples.depth() < Byte.SIZE) {
      return samples;
    }
    // A file of unsigned 32-bit samples need not have the tag, and ints are otherwise signed.
    boolean unsignedInts = fields.integer(Tags.BITS_PER_SAMPLE, 0) == Integer.SIZE;
    Samples.Format unstated = unsignedInts ? Samples.Format.UNSIGNED : samples.format();
    long code = fields.integer(Tags.SAMPLE_FORMAT, unstated.code());
    Samples.Format format =
        code == Samples.Format.SIGNED.code()
            ? Samples.Format.SIGNED
            : code == Samples.Format.UNSIGNED.code() ? Samples.Format.UNSIGNED : samples.format();
    return new Samples(samples.photometric(), format, samples.bits(), samples.extras());
  }

  /** A palette of evenly spaced grays is stored as gray, unless a palette is asked for. */
  private static PageContent asPalette(PageContent content, IndexColorModel palette) {
    Samples samples = content.samples();
    if (samples.count() > 1 || samples.photometric() == Photometric.PALETTE) {
      return content;
    }
    content.colorFields().put(Palettes.write(palette, samples.depth()));
    return content.withSamples(samples.as(Photometric.PALETTE));
  }

  /** The samples under a photometric that gives the same numbers another meaning, if it can. */
  private Samples relabelled(Samples samples, @Nullable Photometric target) {
    boolean gray = samples.photometric() == Photometric.BLACK_IS_ZERO;
    boolean rgb = samples.photometric() == Photometric.RGB;
    int colorBands = samples.alpha() < 0 ? samples.count() : samples.alpha();
    if (target == null || target == samples.photometric() || target.colors() > colorBands) {
      return samples;
    }
    boolean possible =
        switch (target) {
          case BLACK_IS_ZERO, LINEAR_RAW -> gray || rgb;
          case RGB, CFA -> gray;
          case MASK -> gray && samples.bitsPerPixel() == 1;
          // Our reader has turned a file's inks into gray, so the file's label is out of date.
          case SEPARATED -> (gray || rgb) && !isFromFile();
          default -> false;
        };
    if (!possible) {
      return samples;
    }
    int[] extras = new int[samples.count() - target.colors()];
    if (samples.alpha() >= 0) {
      extras[samples.alpha() - target.colors()] =
          samples.extras()[samples.alpha() - samples.colors()];
    }
    return new Samples(target, samples.format(), samples.bits(), extras);
  }

  /** Metadata may say what the extra bands of an image without alpha are. */
  private Samples withExtras(Samples samples) {
    Field given = fields.get(Tags.EXTRA_SAMPLES);
    if (given == null
        || given.type() != FieldType.SHORT
        || given.count() != samples.extras().length
        || samples.alpha() >= 0) {
      return samples;
    }
    int[] extras = Arrays.stream(given.integers()).mapToInt(kind -> (int) kind).toArray();
    return Arrays.stream(extras).allMatch(kind -> kind <= Samples.UNASSOCIATED_ALPHA)
        ? new Samples(samples.photometric(), samples.format(), samples.bits(), extras)
        : samples;
  }
}
