package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.write.Chunking;
import io.giftiff.tiff.write.ProfiledPalette;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Objects;
import javax.imageio.IIOException;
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

  /**
   * Whether the metadata agrees with {@code samples} on their number and depth, if it gives them.
   */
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

  /**
   * The {@code picture} with the palette that a file's profile describes. If it has other colours,
   * the profile is removed.
   */
  Picture underOwnProfile(Picture picture) throws IIOException {
    Picture profiled = isFromFile() ? ProfiledPalette.underProfile(picture, fields) : picture;
    if (profiled == null) {
      fields.remove(Tags.ICC_PROFILE);
    }
    return Objects.requireNonNullElse(profiled, picture);
  }

  /**
   * The {@code picture} with the sign, photometric interpretation, extra samples and profile that
   * the metadata asks for.
   */
  Picture shape(Picture picture, @Nullable ColorModel colors, Compression compression) {
    boolean described = describes(picture.format().samples());
    Picture shaped = described ? picture.relabelled(withSign(picture.format().samples())) : picture;
    Photometric target = photometric();
    if (target == Photometric.PALETTE && colors instanceof IndexColorModel palette) {
      shaped = asPalette(shaped, palette);
    } else if (target != null && !isLeftToOptions(shaped.format().samples(), target, compression)) {
      shaped = Recoloring.convert(shaped, target, fields);
    }
    if (described) {
      shaped = shaped.relabelled(withExtras(relabelled(shaped.format().samples(), target)));
    }
    Field profile = fields.get(Tags.ICC_PROFILE);
    boolean overrules =
        profile != null
            && !isFromFile()
            && Profiles.suits(profile.bytes(), shaped.format().samples());
    return overrules ? shaped.with(shaped.meaning().withProfile(null)) : shaped;
  }

  /** The fields, with the profile of {@code picture} if it has one. */
  Fields withProfileOf(Picture picture) {
    Profile profile = picture.meaning().profile();
    return profile == null ? fields : fields.copy().put(profile.field());
  }

  private @Nullable Photometric photometric() {
    return Photometric.of(fields.integer(Tags.PHOTOMETRIC, -1));
  }

  /**
   * Whether the encoder brings {@code samples} to {@code target} by itself, so that they need no
   * converting here. It inverts plain gray, and JPEG makes its own YCbCr. YCbCr in a JPEG page's
   * metadata belongs to that codec, and would only cost precision under another one.
   */
  private boolean isLeftToOptions(Samples samples, Photometric target, Compression compression) {
    Compression named = compression();
    return target == Photometric.WHITE_IS_ZERO && Chunking.canInvert(samples)
        || target == Photometric.YCBCR
            && (compression == Compression.JPEG || named != null && named.isLossy());
  }

  /** A raster does not say for certain whether it is signed, so metadata that does is believed. */
  private Samples withSign(Samples samples) {
    if (samples.format() == NumberKind.FLOAT
        || samples.photometric() == Photometric.PALETTE
        || samples.depth() < Byte.SIZE) {
      return samples;
    }
    // A file of unsigned 32-bit samples need not have the tag, and ints are otherwise signed.
    boolean unsignedInts = fields.integer(Tags.BITS_PER_SAMPLE, 0) == Integer.SIZE;
    NumberKind unstated = unsignedInts ? NumberKind.UNSIGNED : samples.format();
    long code = fields.integer(Tags.SAMPLE_FORMAT, unstated.code());
    NumberKind format =
        code == NumberKind.SIGNED.code()
            ? NumberKind.SIGNED
            : code == NumberKind.UNSIGNED.code() ? NumberKind.UNSIGNED : samples.format();
    return samples.as(format);
  }

  /** A palette of evenly spaced grays is stored as gray, unless a palette is asked for. */
  private static Picture asPalette(Picture picture, IndexColorModel palette) {
    Samples samples = picture.format().samples();
    return samples.count() > 1 || samples.photometric() == Photometric.PALETTE
        ? picture
        : picture.relabelled(
            PixelFormat.of(samples.as(Photometric.PALETTE)).withPalette(Palettes.colors(palette)));
  }

  /** The {@code samples} labelled as {@code target}, if the same numbers can have that meaning. */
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
