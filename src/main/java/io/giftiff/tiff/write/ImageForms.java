package io.giftiff.tiff.write;

import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Profiles;
import io.giftiff.tiff.pixel.SampleColorModel;
import io.giftiff.tiff.write.ImageContent.Form;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the TIFF samples that hold a type of image exactly, or failing that its RGB. */
final class ImageForms {
  private ImageForms() {}

  static Form of(@Nullable ColorModel colors, SampleModel model, Compression compression) {
    if (colors == null) {
      return bandsAlone(model);
    }
    // A black and white GIF or PNG often has a clear white, and must still go into a fax.
    Form exact =
        colors instanceof IndexColorModel palette
            ? indexed(compression.isFax() ? ImageContent.opaque(palette) : palette, model)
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
                Photometric.RGB, Samples.Format.UNSIGNED, 4, depth, Samples.UNASSOCIATED_ALPHA)
            : Samples.uniform(Photometric.RGB, Samples.Format.UNSIGNED, 3, depth);
    return new Form(rgb, new Fields(), /* viaRgb= */ true);
  }

  /** Bands without a colour model are gray, or RGB if there are three or more. */
  static Form bandsAlone(SampleModel model) {
    Photometric photometric = model.getNumBands() < 3 ? Photometric.BLACK_IS_ZERO : Photometric.RGB;
    return Form.exact(samples(photometric, model), new Fields());
  }

  /** A model's bands under a photometric. Those that it has no use for are unspecified extras. */
  static Samples samples(Photometric photometric, SampleModel model) {
    int[] extras = new int[model.getNumBands() - photometric.colors()];
    return new Samples(photometric, format(model), model.getSampleSize(), extras);
  }

  /** The same samples, with one of the extras marked as a colour model's kind of alpha. */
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
      Fields map = new Fields().put(Palettes.write(palette, size));
      return Form.exact(samples(Photometric.PALETTE, model), map);
    }
    int depth =
        size > 8 && palette.getMapSize() > 256
            ? 16
            : size == 1 || size == 2 || size == 4 ? size : palette.getMapSize() == 2 ? 1 : 8;
    Photometric photometric = Palettes.classify(palette, depth);
    Fields fields =
        photometric == Photometric.PALETTE
            ? new Fields().put(Palettes.write(palette, depth))
            : new Fields();
    return Form.exact(Samples.uniform(photometric, Samples.Format.UNSIGNED, 1, depth), fields);
  }

  private static @Nullable Form components(ColorModel colors, SampleModel model) {
    int depth = model.getSampleSize(0);
    boolean uniform = Arrays.stream(model.getSampleSize()).allMatch(bits -> bits == depth);
    boolean plain =
        colors instanceof ComponentColorModel
            || colors instanceof DirectColorModel && uniform && depth >= 8;
    if (!plain) {
      // Eight-bit RGBA could not stand in for more bands than four.
      return model.getNumBands() > 4
          ? Form.exact(samples(Photometric.BLACK_IS_ZERO, model), new Fields())
          : null;
    }
    Photometric photometric = photometric(colors.getColorSpace());
    if (photometric == null || model.getNumBands() < colors.getNumComponents()) {
      return null;
    }
    Fields fields = colorFields(colors.getColorSpace(), photometric);
    if (colors instanceof SampleColorModel stored) {
      return Form.exact(stored.samples(), fields);
    }
    int used = colors.getComponentSize(0);
    if (IntStream.of(colors.getComponentSize()).anyMatch(bits -> bits != used)) {
      return depth > 8 ? Form.exact(samples(photometric, model), fields) : null;
    }
    int[] extras = new int[model.getNumBands() - photometric.colors()];
    Samples samples =
        Samples.uniform(photometric, format(model, used), model.getNumBands(), used, extras);
    return Form.exact(
        colors.hasAlpha() ? withAlpha(samples, colors.getNumColorComponents(), colors) : samples,
        fields);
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

  private static Fields colorFields(ColorSpace space, Photometric photometric) {
    byte[] profile = Profiles.of(space);
    return profile != null && space.getNumComponents() == photometric.colors()
        ? new Fields().put(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile))
        : new Fields();
  }

  private static Samples.Format format(SampleModel model) {
    return format(model, model.getSampleSize(0));
  }

  /** Shorts and whole ints are signed, as the JDK's writer has them. */
  private static Samples.Format format(SampleModel model, int depth) {
    return switch (model.getDataType()) {
      case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> Samples.Format.FLOAT;
      case DataBuffer.TYPE_SHORT -> Samples.Format.SIGNED;
      case DataBuffer.TYPE_INT ->
          depth == Integer.SIZE ? Samples.Format.SIGNED : Samples.Format.UNSIGNED;
      default -> Samples.Format.UNSIGNED;
    };
  }
}
