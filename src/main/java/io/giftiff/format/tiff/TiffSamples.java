package io.giftiff.format.tiff;

import io.giftiff.format.Rasters;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Tone;
import io.giftiff.tiff.tags.NoData;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Between TIFF's samples and the pixel formats of pictures. */
final class TiffSamples {
  private TiffSamples() {}

  /**
   * The format of some samples.
   *
   * @param palette for indexes
   * @param tone turns YCbCr or Lab into RGB
   */
  static PixelFormat toFormat(
      Samples samples, @Nullable IndexColorModel palette, @Nullable Tone tone) {
    ColorKind color = colorOf(samples);
    Consumer<Band> toRgb = null;
    if (tone != null && (color == ColorKind.CODED || color == ColorKind.CODED_SIGNED_CHROMA)) {
      toRgb = band -> tone.apply(Rasters.interleaved(band), 0, band.height());
    }
    int colors = color == ColorKind.GRAY ? 1 : samples.colors();
    PixelFormat format =
        new PixelFormat(
            color,
            NumberKind.valueOf(samples.format().name()),
            samples.bits(),
            colors,
            samples.alpha(),
            samples.isPremultiplied(),
            new int[0],
            toRgb);
    if (palette == null) {
      return format;
    }
    int[] argb = new int[palette.getMapSize()];
    palette.getRGBs(argb);
    return format.withPalette(argb);
  }

  private static ColorKind colorOf(Samples samples) {
    boolean whole = samples.colors() == samples.photometric().colors();
    return switch (samples.photometric()) {
      case WHITE_IS_ZERO -> ColorKind.INVERTED_GRAY;
      case PALETTE -> ColorKind.PALETTE;
      case SEPARATED -> whole ? ColorKind.CMYK : ColorKind.INKS;
      case YCBCR, ICC_LAB -> whole ? ColorKind.CODED : ColorKind.GRAY;
      case CIE_LAB -> whole ? ColorKind.CODED_SIGNED_CHROMA : ColorKind.GRAY;
      default -> samples.colors() == 3 ? ColorKind.RGB : ColorKind.GRAY;
    };
  }

  /** The gray that a palette only tints, if it grows steadily lighter or darker; else null. */
  static @Nullable Photometric grayUnder(IndexColorModel palette) {
    boolean lightens = false;
    boolean darkens = false;
    for (int index = 1; index < palette.getMapSize(); index++) {
      int[] steps = {
        palette.getRed(index) - palette.getRed(index - 1),
        palette.getGreen(index) - palette.getGreen(index - 1),
        palette.getBlue(index) - palette.getBlue(index - 1)
      };
      lightens |= Arrays.stream(steps).anyMatch(step -> step > 0);
      darkens |= Arrays.stream(steps).anyMatch(step -> step < 0);
    }
    if (lightens == darkens) {
      return null;
    }
    return lightens ? Photometric.BLACK_IS_ZERO : Photometric.WHITE_IS_ZERO;
  }

  /** A picture's samples, which are those of its page if it still has them. */
  static Samples of(Picture picture) {
    return picture.origin() instanceof StoredPage stored && stored.hasSamplesOf(picture)
        ? stored.samples()
        : of(picture.format());
  }

  /** The samples for a format whose colour is not coded, since only its page knows how. */
  static Samples of(PixelFormat format) {
    Photometric photometric =
        switch (format.color()) {
          case GRAY -> Photometric.BLACK_IS_ZERO;
          case INVERTED_GRAY -> Photometric.WHITE_IS_ZERO;
          case RGB -> Photometric.RGB;
          case PALETTE -> Photometric.PALETTE;
          case CMYK, INKS -> Photometric.SEPARATED;
          case CODED, CODED_SIGNED_CHROMA ->
              throw new IllegalArgumentException("a coded colour has no samples of its own");
        };
    int[] extras = new int[format.channels() - format.colors()];
    if (format.hasAlphaChannel()) {
      extras[format.alpha() - format.colors()] =
          format.premultiplied() ? Samples.ASSOCIATED_ALPHA : Samples.UNASSOCIATED_ALPHA;
    }
    return new Samples(
        photometric, Samples.Format.valueOf(format.number().name()), format.bits(), extras);
  }

  /** The ColorMap of a format that has a palette, and otherwise no field. */
  static Fields colorFields(PixelFormat format) {
    Fields fields = new Fields();
    int[] palette = format.palette();
    if (palette.length > 0) {
      fields.put(
          Palettes.write(
              new IndexColorModel(
                  Short.SIZE, palette.length, palette, 0, false, -1, DataBuffer.TYPE_USHORT),
              format.depth()));
    }
    return fields;
  }

  /** GDAL's no-data value as samples of a format hold it; NaN if they hold none. */
  static double noData(Fields fields, PixelFormat format) {
    double value = NoData.valueIn(fields);
    if (format.number() == NumberKind.FLOAT) {
      return format.depth() < Double.SIZE ? (float) value : value;
    }
    double count = Math.scalb(1.0, format.depth());
    double lowest = format.number() == NumberKind.SIGNED ? -count / 2 : 0;
    return value == Math.rint(value) && value >= lowest && value <= lowest + count - 1
        ? value
        : Double.NaN;
  }
}
