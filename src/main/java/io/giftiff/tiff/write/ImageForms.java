package io.giftiff.tiff.write;

import io.giftiff.picture.Meaning;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.RasterPixels;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.SampleColorModel;
import java.awt.Dimension;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the TIFF samples that hold a type of image exactly, or failing that its RGB. */
final class ImageForms {
  /**
   * How one type of image is stored.
   *
   * @param viaRgb whether its pixels go through the colour model, not its samples as they are
   */
  record Form(PixelFormat format, @Nullable Profile profile, boolean viaRgb) {
    /** A form that stores the image's own {@code samples}. */
    static Form exact(Samples samples, @Nullable Profile profile) {
      return new Form(PixelFormat.of(samples), profile, /* viaRgb= */ false);
    }

    Samples samples() {
      return format.samples();
    }

    Picture picture(Dimension size, int tileRows, RasterPixels.Source source) {
      return Picture.ofRasters(size, format, tileRows, source)
          .with(Meaning.PLAIN.withProfile(profile));
    }
  }

  private ImageForms() {}

  static Form of(@Nullable ColorModel colors, SampleModel model, Compression compression) {
    if (colors == null) {
      return bandsAlone(model);
    }
    // A black and white GIF or PNG often has a clear white, and must still go into a fax.
    Form exact =
        colors instanceof IndexColorModel palette
            ? indexed(compression.isFax() ? ImagePictures.opaque(palette) : palette, model)
            : components(colors, model);
    // JPEG takes a palette or packed pixels as RGB. Deep components are refused, not reduced.
    if (exact != null
        && (compression != Compression.JPEG
            || PageOptions.canHold(compression, exact.samples())
            || colors instanceof ComponentColorModel)) {
      return exact;
    }
    int depth =
        colors instanceof DirectColorModel
                && compression != Compression.JPEG
                && Arrays.stream(colors.getComponentSize()).anyMatch(bits -> bits > Byte.SIZE)
            ? Short.SIZE
            : Byte.SIZE;
    Samples rgb =
        colors.hasAlpha()
            ? Samples.uniform(
                Photometric.RGB, NumberKind.UNSIGNED, 4, depth, Samples.UNASSOCIATED_ALPHA)
            : Samples.uniform(Photometric.RGB, NumberKind.UNSIGNED, 3, depth);
    return new Form(PixelFormat.of(rgb), null, /* viaRgb= */ true);
  }

  /** Bands without a colour model are gray, or RGB if there are three or more. */
  static Form bandsAlone(SampleModel model) {
    Photometric photometric = model.getNumBands() < 3 ? Photometric.BLACK_IS_ZERO : Photometric.RGB;
    return Form.exact(samples(photometric, model), null);
  }

  /**
   * The bands of {@code model} under {@code photometric}. Those that it has no use for are
   * unspecified extra samples.
   */
  static Samples samples(Photometric photometric, SampleModel model) {
    int[] extras = new int[model.getNumBands() - photometric.colors()];
    return new Samples(photometric, format(model), model.getSampleSize(), extras);
  }

  /**
   * The {@code samples}, with the extra sample {@code band} marked as the kind of alpha that {@code
   * colors} has.
   */
  static Samples withAlpha(Samples samples, int band, ColorModel colors) {
    int[] extras = samples.extras().clone();
    extras[band - samples.colors()] =
        colors.isAlphaPremultiplied() ? Samples.ASSOCIATED_ALPHA : Samples.UNASSOCIATED_ALPHA;
    return new Samples(samples.photometric(), samples.format(), samples.bits(), extras);
  }

  /** A ColorMap has no alpha, so a palette with any is stored as RGBA. */
  private static @Nullable Form indexed(IndexColorModel palette, SampleModel model) {
    int size = model.getSampleSize(0);
    if (palette.hasAlpha() || size > 16) {
      return null;
    }
    if (model.getNumBands() > 1) {
      return withPalette(samples(Photometric.PALETTE, model), palette);
    }
    int depth =
        size > 8 && palette.getMapSize() > 256
            ? 16
            : size == 1 || size == 2 || size == 4 ? size : palette.getMapSize() == 2 ? 1 : 8;
    Photometric photometric = Palettes.classify(palette, depth);
    Samples samples = Samples.uniform(photometric, NumberKind.UNSIGNED, 1, depth);
    return photometric == Photometric.PALETTE
        ? withPalette(samples, palette)
        : Form.exact(samples, null);
  }

  private static Form withPalette(Samples indexes, IndexColorModel palette) {
    return new Form(
        PixelFormat.of(indexes).withPalette(Palettes.colors(palette)), null, /* viaRgb= */ false);
  }

  private static @Nullable Form components(ColorModel colors, SampleModel model) {
    int depth = model.getSampleSize(0);
    boolean uniform = areAlike(model.getSampleSize());
    boolean plain =
        colors instanceof ComponentColorModel
            || colors instanceof DirectColorModel && uniform && depth >= 8;
    if (!plain) {
      // Eight-bit RGBA could not stand in for more bands than four.
      return model.getNumBands() > 4
          ? Form.exact(samples(Photometric.BLACK_IS_ZERO, model), null)
          : null;
    }
    Photometric photometric = photometric(colors.getColorSpace());
    if (photometric == null || model.getNumBands() < colors.getNumComponents()) {
      return null;
    }
    Profile profile = profileOf(colors.getColorSpace(), photometric);
    if (colors instanceof SampleColorModel stored) {
      return Form.exact(stored.samples(), profile);
    }
    int used = colors.getComponentSize(0);
    if (!areAlike(colors.getComponentSize())) {
      return depth > 8 ? Form.exact(samples(photometric, model), profile) : null;
    }
    int[] extras = new int[model.getNumBands() - photometric.colors()];
    Samples samples =
        Samples.uniform(photometric, format(model, used), model.getNumBands(), used, extras);
    return Form.exact(
        colors.hasAlpha() ? withAlpha(samples, colors.getNumColorComponents(), colors) : samples,
        profile);
  }

  /**
   * The label for a colour space's components. Those that TIFF has no name for keep their values,
   * as RGB if they are three and otherwise as gray with extras, which is what the JDK writes. Null
   * for a three-channel profile such as XYZ, which is better converted.
   */
  private static @Nullable Photometric photometric(ColorSpace space) {
    return switch (space.getType()) {
      case ColorSpace.TYPE_RGB -> Photometric.RGB;
      case ColorSpace.TYPE_CMYK -> Photometric.SEPARATED;
      default ->
          space.getNumComponents() != 3
              ? Photometric.BLACK_IS_ZERO
              : space instanceof ICC_ColorSpace ? null : Photometric.RGB;
    };
  }

  private static boolean areAlike(int[] depths) {
    return Arrays.equals(depths, 0, depths.length - 1, depths, 1, depths.length);
  }

  private static @Nullable Profile profileOf(ColorSpace space, Photometric photometric) {
    byte[] bytes = Profiles.of(space);
    return bytes != null && space.getNumComponents() == photometric.colors()
        ? new Profile(bytes)
        : null;
  }

  private static NumberKind format(SampleModel model) {
    return format(model, model.getSampleSize(0));
  }

  /** Shorts and whole ints are signed, as the JDK's writer has them. */
  private static NumberKind format(SampleModel model, int depth) {
    return switch (model.getDataType()) {
      case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> NumberKind.FLOAT;
      case DataBuffer.TYPE_SHORT -> NumberKind.SIGNED;
      case DataBuffer.TYPE_INT -> depth == Integer.SIZE ? NumberKind.SIGNED : NumberKind.UNSIGNED;
      default -> NumberKind.UNSIGNED;
    };
  }
}
