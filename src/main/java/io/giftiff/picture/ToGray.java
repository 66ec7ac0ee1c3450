package io.giftiff.picture;

import java.io.IOException;

/**
 * Makes colours gray, by the luma of ITU-R BT.601 in sRGB. The samples keep their type unless a
 * profile or inks must be converted first. Alpha, the mask and no-data stay.
 */
public record ToGray() implements Step {

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    if (given.format().isGray() || given.format().isBilevel()) {
      return given;
    }
    Picture picture = Render.uniform(ToSrgb.ifOtherSpace().apply(given, context), context);
    if (picture.format().color() != ColorKind.RGB) {
      return Render.FULL_16.apply(picture, context);
    }
    Render.warnOfOtherChannels(picture.format(), context);
    return luma(picture);
  }

  /** The luma of {@code picture}, which is RGB or gray already, whatever its profile. */
  static Picture luma(Picture picture) {
    PixelFormat format = picture.format();
    if (format.isGray()) {
      return picture;
    }
    int[] alpha =
        format.hasAlphaChannel()
            ? new int[] {format.samples().extras()[format.alpha() - 3]}
            : new int[0];
    Samples gray =
        Samples.uniform(
            Photometric.BLACK_IS_ZERO, format.number(), 1 + alpha.length, format.depth(), alpha);
    return picture
        .changed(PixelFormat.of(gray), (from, to) -> mix(from, picture.meaning(), to))
        .with(picture.meaning().withProfile(null));
  }

  private static void mix(Band from, Meaning meaning, Band to) {
    PixelFormat format = from.format();
    double[] row = new double[from.rowLength()];
    double[] out = new double[to.rowLength()];
    for (int y = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int at = 0, next = 0; at < row.length; at += format.channels()) {
        double luma = lumaOf(row[at], row[at + 1], row[at + 2]);
        out[next++] = meaning.hasNoData() ? withGaps(luma, row, at, meaning, format) : luma;
        if (format.hasAlphaChannel()) {
          out[next++] = row[at + format.alpha()];
        }
      }
      to.setRow(y, out);
    }
  }

  /**
   * The {@code luma} of the pixel {@code at} in {@code row}, or no-data if all its colour is. A
   * marker such as -9999 is no amount of light, so a single band that has it counts as 0.
   */
  private static double withGaps(
      double luma, double[] row, int at, Meaning meaning, PixelFormat format) {
    boolean red = meaning.isGap(row[at], format);
    boolean green = meaning.isGap(row[at + 1], format);
    boolean blue = meaning.isGap(row[at + 2], format);
    if (red && green && blue) {
      return meaning.noData();
    }
    double rest = lumaOf(red ? 0 : row[at], green ? 0 : row[at + 1], blue ? 0 : row[at + 2]);
    return meaning.besideNoData(format.number() == NumberKind.UNSIGNED ? luma : rest, format);
  }

  /** With whole weights, an exact half stays one, and is rounded up. */
  private static double lumaOf(double red, double green, double blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000;
  }
}
