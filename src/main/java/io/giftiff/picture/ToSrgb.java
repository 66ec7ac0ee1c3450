package io.giftiff.picture;

import io.giftiff.color.Cmyk;
import io.giftiff.color.Rgb;
import java.awt.color.ColorSpace;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOException;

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
      context.warn("the ICC profile is broken, and is ignored");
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
      return plain.relabelled(format.withPalette(convertPalette(format.palette(), engine)));
    }
    return convert(Render.FULL_16.apply(plain, context), engine::toSrgb);
  }

  /** The step for an output that holds profiles, but no inks. */
  public static Step ifCmyk() {
    return (picture, context) ->
        picture.format().color() == ColorKind.CMYK ? new ToSrgb().apply(picture, context) : picture;
  }

  /** The step that makes a profile needless, for any picture that has one. */
  public static Step ifProfiled() {
    return (picture, context) ->
        picture.meaning().profile() == null
            ? picture
            : context.apply(picture, List.of(Render.NARROW_16, new ToSrgb()));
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
    int type = format.depth() > 8 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
    return picture.changed(
        target,
        (from, to) -> {
          WritableRaster colors =
              Raster.createInterleavedRaster(
                  type, from.width(), from.height(), format.colors(), null);
          WritableRaster rgb =
              Raster.createInterleavedRaster(type, from.width(), from.height(), 3, null);
          int pixels = from.pixelCount();
          copyChannels(
              new Channels(from.samples(), 0, format.channels()),
              Channels.of(colors),
              format.colors(),
              pixels);
          conversion.apply(colors, rgb);
          copyChannels(
              Channels.of(rgb),
              new Channels(to.samples(), 0, target.channels()),
              target.colors(),
              pixels);
          if (format.hasAlphaChannel()) {
            copyChannels(
                new Channels(from.samples(), format.alpha(), format.channels()),
                new Channels(to.samples(), target.alpha(), target.channels()),
                1,
                pixels);
          }
        });
  }

  /** The channels from {@code first} on, in interleaved bytes or shorts. */
  private record Channels(Object samples, int first, int perPixel) {
    static Channels of(Raster raster) {
      DataBuffer buffer = raster.getDataBuffer();
      return new Channels(
          buffer instanceof DataBufferByte bytes
              ? bytes.getData()
              : ((DataBufferUShort) buffer).getData(),
          0,
          raster.getNumBands());
    }
  }

  private static void copyChannels(Channels from, Channels to, int count, int pixels) {
    if (from.perPixel == count && to.perPixel == count) {
      System.arraycopy(from.samples, 0, to.samples, 0, count * pixels);
      return;
    }
    for (int pixel = 0; pixel < pixels; pixel++) {
      System.arraycopy(
          from.samples,
          pixel * from.perPixel + from.first,
          to.samples,
          pixel * to.perPixel + to.first,
          count);
    }
  }

  private static int[] convertPalette(int[] palette, ColorEngine engine) throws IIOException {
    WritableRaster colors =
        Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, palette.length, 1, 3, null);
    for (int i = 0; i < palette.length; i++) {
      colors.setPixel(
          i, 0, new int[] {Rgb.red(palette[i]), Rgb.green(palette[i]), Rgb.blue(palette[i])});
    }
    WritableRaster rgb = colors.createCompatibleWritableRaster();
    engine.toSrgb(colors, rgb);
    int[] converted = new int[palette.length];
    Arrays.setAll(
        converted,
        i ->
            Rgb.of(rgb.getSample(i, 0, 0), rgb.getSample(i, 0, 1), rgb.getSample(i, 0, 2))
                & (palette[i] | ~Rgb.OPAQUE));
    return converted;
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
