package io.giftiff.tiff.imageio;

import io.giftiff.color.Srgb;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Samples;
import java.util.Arrays;
import java.util.List;

/** Converts a page's samples to another photometric, so that the page looks the same. */
public final class Recoloring {
  /** Changes the colour samples of the pixel that begins at the index {@code at} of {@code row}. */
  private interface Change {
    void apply(double[] row, int at);
  }

  private static final List<Photometric> GRAYS =
      List.of(Photometric.WHITE_IS_ZERO, Photometric.BLACK_IS_ZERO);

  private static final double[] CCIR_601 = {0.299, 0.587, 0.114};

  /** Linear sRGB to XYZ under D50, with Bradford's adaptation. */
  private static final double[][] TO_XYZ = {
    {0.4360747, 0.3850649, 0.1430804},
    {0.2225045, 0.7168786, 0.0606169},
    {0.0139322, 0.0971045, 0.7141733}
  };

  private Recoloring() {}

  /**
   * The page as gray of the other polarity, or its RGB as YCbCr or Lab. Where that cannot be done,
   * it is the page as it was.
   *
   * @param given may hold YCbCr's coefficients and reference black and white
   */
  public static Picture convert(Picture picture, Photometric target, Fields given) {
    Samples samples = picture.format().samples();
    int depth = samples.depth();
    if (samples.photometric() == target
        || !samples.areUnsigned(depth)
        || depth > Integer.SIZE
        || samples.isPremultiplied()) {
      return picture;
    }
    if (GRAYS.contains(samples.photometric()) && GRAYS.contains(target)) {
      double white = Math.scalb(1.0, depth) - 1;
      return changed(picture, target, new Fields(), (row, at) -> row[at] = white - row[at]);
    }
    if (samples.photometric() != Photometric.RGB || depth != 8 && depth != 16) {
      return picture;
    }
    if (target == Photometric.YCBCR) {
      return toYCbCr(picture, given);
    }
    boolean srgb = picture.meaning().profile() == null;
    return srgb && (target == Photometric.CIE_LAB || target == Photometric.ICC_LAB)
        ? changed(picture, target, new Fields(), toLab(depth, target))
        : picture;
  }

  /** TIFF 6.0 sections 20 and 21, without subsampling. */
  private static Picture toYCbCr(Picture picture, Fields given) {
    int most = (1 << picture.format().samples().depth()) - 1;
    int middle = most / 2 + 1;
    Fields fields = new Fields().put(Field.ofShorts(Tags.YCBCR_SUBSAMPLING, 1, 1));
    double[] luma = take(given, Tags.YCBCR_COEFFICIENTS, CCIR_601, fields);
    double[] fullRange = {0, most, middle, most, middle, most};
    double[] range = take(given, Tags.REFERENCE_BLACK_WHITE, fullRange, fields);
    if (luma[1] == 0 || range[0] == range[1] || range[2] == range[3] || range[4] == range[5]) {
      return picture;
    }
    Change change =
        (row, at) -> {
          double y = luma[0] * row[at] + luma[1] * row[at + 1] + luma[2] * row[at + 2];
          double cb = (row[at + 2] - y) / (2 - 2 * luma[2]);
          double cr = (row[at] - y) / (2 - 2 * luma[0]);
          row[at] = clamp(range[0] + y * (range[1] - range[0]) / most, most);
          row[at + 1] = clamp(range[2] + cb * (range[3] - range[2]) / (middle - 1), most);
          row[at + 2] = clamp(range[4] + cr * (range[5] - range[4]) / (middle - 1), most);
        };
    return changed(picture, Photometric.YCBCR, fields, change);
  }

  /** The values of a given field of rationals, or else the defaults; either goes into the page. */
  private static double[] take(Fields given, int tag, double[] defaults, Fields page) {
    Field field = given.get(tag);
    boolean usable =
        field != null
            && field.type() == FieldType.RATIONAL
            && field.count() == defaults.length
            && Arrays.stream(field.reals()).allMatch(Double::isFinite);
    Field taken =
        field != null && usable ? field : Field.ofRationals(tag, FieldType.RATIONAL, defaults);
    page.put(taken);
    return taken.reals();
  }

  /** TIFF 6.0 section 23. CIELab stores a* and b* signed; ICCLab adds half the range to them. */
  private static Change toLab(int depth, Photometric target) {
    int most = (1 << depth) - 1;
    int signBit = target == Photometric.CIE_LAB ? 1 << depth - 1 : 0;
    return (row, at) -> {
      double red = Srgb.toLight(row[at] / most);
      double green = Srgb.toLight(row[at + 1] / most);
      double blue = Srgb.toLight(row[at + 2] / most);
      double x = root(TO_XYZ[0], red, green, blue);
      double y = root(TO_XYZ[1], red, green, blue);
      double z = root(TO_XYZ[2], red, green, blue);
      row[at] = clamp((116 * y - 16) * most / 100, most);
      row[at + 1] = clamp(Math.scalb(500 * (x - y) + 128, depth - 8), most) ^ signBit;
      row[at + 2] = clamp(Math.scalb(200 * (y - z) + 128, depth - 8), most) ^ signBit;
    };
  }

  /** CIE's cube root of X, Y or Z, taken as a share of white's. */
  private static double root(double[] weights, double red, double green, double blue) {
    double share =
        (weights[0] * red + weights[1] * green + weights[2] * blue)
            / (weights[0] + weights[1] + weights[2]);
    return share > 216.0 / 24389 ? Math.cbrt(share) : share * 841 / 108 + 4.0 / 29;
  }

  private static int clamp(double value, int most) {
    return (int) Math.max(0, Math.min(most, Math.round(value)));
  }

  private static Picture changed(
      Picture picture, Photometric target, Fields colorFields, Change change) {
    PixelFormat format =
        PixelFormat.of(picture.format().samples().as(target)).withCoding(colorFields, null);
    return picture.changed(
        format,
        (from, to) -> {
          double[] row = new double[from.rowLength()];
          for (int y = 0; y < from.height(); y++) {
            from.getRow(y, row);
            for (int at = 0; at < row.length; at += format.channels()) {
              change.apply(row, at);
            }
            to.setRow(y, row);
          }
        });
  }
}
