package io.giftiff.picture;

import io.giftiff.color.Cmyk;
import java.awt.color.ColorSpace;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.List;

/**
 * Converts the colours to sRGB by the picture's profile, and drops that. CMYK without a profile is
 * shown as libtiff shows it. It follows {@link Render}.
 */
public record ToSrgb() implements Step {
  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    PixelFormat format = picture.format();
    Profile profile = picture.meaning().profile();
    ColorSpace space = profile == null ? null : profile.space();
    if (profile != null && space == null) {
      context.warn(Profile.BROKEN);
    }
    Picture plain =
        profile == null
            ? picture
            : picture
                .with(picture.meaning().withProfile(null))
                .after(picture.change().withNewMeaning());
    if (space == null || space.isCS_sRGB() || format.isBilevel()) {
      return format.color() == ColorKind.CMYK ? convert(plain, ToSrgb::printInks) : plain;
    }
    ColorEngine engine = new ColorEngine(space);
    if (format.color() == ColorKind.PALETTE) {
      return plain.relabelled(format.withPalette(engine.toSrgb(format.palette())));
    }
    return convert(Render.FULL_16.apply(plain, context), engine::toSrgb);
  }

  /** The step for an output that holds profiles, but no inks. */
  public static Step ifCmyk() {
    return (picture, context) ->
        picture.format().color() == ColorKind.CMYK ? new ToSrgb().apply(picture, context) : picture;
  }

  /** The step that makes a profile needless. Pixels under a profile for sRGB stay as they are. */
  public static Step ifProfiled() {
    return (picture, context) -> {
      Profile profile = picture.meaning().profile();
      return profile == null || profile.space() != null && !profile.changesColors()
          ? picture
          : context.apply(picture, List.of(Render.NARROW_16, new ToSrgb()));
    };
  }

  /**
   * The step that converts inks, Lab, and colours under a profile that is not sRGB's. It leaves
   * other pictures as they are.
   */
  public static Step ifOtherSpace() {
    return (picture, context) -> {
      Profile profile = picture.meaning().profile();
      PixelFormat format = picture.format();
      if (format.color() == ColorKind.CMYK || profile != null && profile.changesColors()) {
        return context.apply(picture, List.of(Render.NARROW_16, new ToSrgb()));
      }
      return format.samples().photometric() == Photometric.YCBCR ? picture : Render.decode(picture);
    };
  }

  /** Fills {@code rgb} from {@code colors}, which has the same size and depth, and no alpha. */
  private interface Conversion {
    void apply(Raster colors, WritableRaster rgb) throws IOException;
  }

  private static Picture convert(Picture picture, Conversion conversion) {
    PixelFormat format = picture.format();
    PixelFormat opaque =
        PixelFormat.of(format.isGray() ? ColorKind.GRAY : ColorKind.RGB, format.depth());
    PixelFormat target = format.hasAlphaChannel() ? opaque.withAlpha() : opaque;
    return picture.changed(
        target,
        (from, to) -> {
          Band colors =
              Band.blank(
                  PixelFormat.of(format.color(), format.depth()), from.width(), from.height());
          Band rgb =
              Band.blank(
                  PixelFormat.of(ColorKind.RGB, format.depth()), from.width(), from.height());
          from.copyChannels(0, format.colors(), colors, 0);
          conversion.apply(Rasters.interleaved(colors), Rasters.interleaved(rgb));
          rgb.copyChannels(0, target.colors(), to, 0);
          if (format.hasAlphaChannel()) {
            from.copyChannels(format.alpha(), 1, to, target.alpha());
          }
        });
  }

  private static void printInks(Raster inks, WritableRaster rgb) {
    int width = inks.getWidth();
    float most = (1 << inks.getSampleModel().getSampleSize(0)) - 1;
    int[] row = new int[4 * width];
    int[] light = new int[3 * width];
    for (int y = 0; y < inks.getHeight(); y++) {
      inks.getPixels(0, y, width, 1, row);
      for (int i = 0; i < light.length; i++) {
        int at = i / 3 * 4;
        light[i] = Math.round(most * Cmyk.light(row[at + i % 3] / most, row[at + 3] / most));
      }
      rgb.setPixels(0, y, width, 1, light);
    }
  }
}
