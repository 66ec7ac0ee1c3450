package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.util.Arrays;

/**
 * Replaces indexes by their colours, as 8-bit gray or RGB. The result has alpha if the palette or
 * the picture has, or if an index marks no-data.
 */
public record ExpandPalette() implements Step {
  @Override
  public Picture apply(Picture picture, Context context) {
    if (picture.format().color() == ColorKind.PALETTE) {
      Render.warnOfOtherChannels(picture.format(), context);
    }
    return expand(picture);
  }

  static Picture expand(Picture picture) {
    if (picture.format().color() != ColorKind.PALETTE) {
      return picture;
    }
    // A profile for a palette is one for RGB.
    boolean gray =
        picture.meaning().profile() == null
            && Arrays.stream(picture.format().palette())
                .allMatch(argb -> (argb & 0xffffff) == Rgb.blue(argb) * 0x010101);
    return expand(picture, gray ? ColorKind.GRAY : ColorKind.RGB);
  }

  /** The palette {@code picture} as RGB, even if all its colours are gray. */
  public static Picture toRgb(Picture picture) {
    return expand(picture, ColorKind.RGB);
  }

  private static Picture expand(Picture picture, ColorKind color) {
    PixelFormat indexed = picture.format();
    Picture keyed = withNoDataClear(picture);
    int[] palette = keyed.format().palette();
    PixelFormat opaque = PixelFormat.of(color, Byte.SIZE);
    boolean alpha = indexed.hasAlphaChannel() || keyed.format().hasPaletteAlpha();
    Picture expanded =
        keyed.changed(alpha ? opaque.withAlpha() : opaque, (from, to) -> lookUp(from, palette, to));
    // Outside a TIFF no tag speaks of a palette's indexes, so looking them up makes none stale.
    return color == ColorKind.RGB && !picture.meaning().metadata().isPage()
        ? expanded.after(keyed.change())
        : expanded;
  }

  /** The picture with its no-data index, if it has one, made transparent. */
  static Picture withNoDataClear(Picture picture) {
    int[] palette = picture.format().palette().clone();
    int index = (int) picture.meaning().noData();
    if (!picture.meaning().hasNoData() || index < 0 || index >= palette.length) {
      return picture;
    }
    palette[index] &= ~Rgb.OPAQUE;
    return picture
        .relabelled(picture.format().withPalette(palette))
        .with(picture.meaning().withNoData(Double.NaN));
  }

  private static void lookUp(Band from, int[] palette, Band to) {
    PixelFormat indexed = from.format();
    int colors = to.format().colors();
    byte[] bytes = to.bytes();
    double[] row = new double[from.rowLength()];
    for (int y = 0, next = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int at = 0; at < row.length; at += indexed.channels()) {
        int argb = palette[(int) row[at]];
        for (int shift = 8 * (colors - 1); shift >= 0; shift -= 8) {
          bytes[next++] = (byte) (argb >> shift);
        }
        if (to.format().hasAlphaChannel()) {
          double opacity =
              indexed.hasAlphaChannel()
                  ? row[at + indexed.alpha()] / indexed.highest(indexed.alpha())
                  : 1;
          bytes[next++] = (byte) Math.round((argb >>> 24) * opacity);
        }
      }
    }
  }
}
