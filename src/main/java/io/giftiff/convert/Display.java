package io.giftiff.convert;

import io.giftiff.color.ArgbRows;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.pixel.DeviceCmyk;
import io.giftiff.tiff.pixel.Profiles;
import io.giftiff.tiff.pixel.SampleColorModel;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** Brings any picture to the gray or RGB that screen formats hold. */
final class Display {
  private Display() {}

  /**
   * Gray, RGB or a palette. Gray and RGB keep their samples, so {@link #profileOf} must go with
   * them.
   *
   * @param widest the widest data type that the format holds
   */
  static BufferedImage screen(Picture picture, int widest, Limits limits) throws IOException {
    BufferedImage image = plain(picture, widest, limits);
    if (image.getColorModel().getColorSpace().getType() != ColorSpace.TYPE_CMYK) {
      return image;
    }
    return toSrgb(image, picture.profile(Photometric.SEPARATED), limits);
  }

  /** The profile that belongs with an image from {@link #screen}, if any. */
  static byte @Nullable [] profileOf(Picture picture, BufferedImage shown) {
    boolean gray = shown.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    return picture.profile(gray ? Photometric.BLACK_IS_ZERO : Photometric.RGB);
  }

  /** For formats that carry no profile. */
  static BufferedImage srgb(Picture picture, Limits limits) throws IOException {
    BufferedImage image = screen(picture, DataBuffer.TYPE_USHORT, limits);
    byte[] profile =
        image.getColorModel() instanceof IndexColorModel ? null : picture.profile(Photometric.RGB);
    return profile == null || Images.isGray(image.getColorModel())
        ? image
        : toSrgb(image, profile, limits);
  }

  /**
   * A palette, or gray, RGB or CMYK in whole unsigned samples with straight alpha and no profile.
   */
  static BufferedImage plain(Picture picture, int widest, Limits limits) throws IOException {
    BufferedImage image = Images.buffer(picture.image());
    ColorModel colors = image.getColorModel();
    if (colors instanceof IndexColorModel && colors.getPixelSize() <= 8
        || colors instanceof DirectColorModel
            && colors.getComponentSize(0) == 8
            && !colors.isAlphaPremultiplied()) {
      return image;
    }
    int width = image.getWidth();
    if (!(colors instanceof ComponentColorModel)) {
      BufferedImage rgb =
          Images.create(
              colors.hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB,
              width,
              image.getHeight(),
              limits);
      rgb.getRaster().setDataElements(0, 0, width, image.getHeight(), ArgbRows.of(image).readAll());
      return rgb;
    }
    int inks = colors.getNumColorComponents();
    ColorSpace space = inks == 1 ? Images.gray() : inks == 3 ? Images.SRGB : DeviceCmyk.INSTANCE;
    ColorModel plain =
        Images.model(
            space,
            colors.hasAlpha(),
            colors.getComponentSize(0) > 8 ? widest : DataBuffer.TYPE_BYTE);
    if (!(colors instanceof SampleColorModel)
        && !colors.isAlphaPremultiplied()
        && Arrays.equals(colors.getComponentSize(), plain.getComponentSize())) {
      return new BufferedImage(plain, image.getRaster(), false, null);
    }
    BufferedImage result = Images.create(plain, width, image.getHeight(), limits);
    new Levels(image, picture.fields()).writeTo(result.getRaster());
    return result;
  }

  /** Converts by a profile, or without one that works, as libtiff shows inks. */
  private static BufferedImage toSrgb(BufferedImage image, byte @Nullable [] profile, Limits limits)
      throws IOException {
    ColorModel colors = image.getColorModel();
    ColorSpace space = profile == null ? null : Profiles.parse(profile);
    int inks = colors.getNumColorComponents();
    if (inks == 3 && (space == null || space.isCS_sRGB())) {
      return image;
    }
    int width = image.getWidth();
    int height = image.getHeight();
    BufferedImage rgb =
        Images.create(
            Images.model(Images.SRGB, colors.hasAlpha(), DataBuffer.TYPE_BYTE),
            width,
            height,
            limits);
    int most = (1 << colors.getComponentSize(0)) - 1;
    ColorConvertOp engine = space == null ? null : new ColorConvertOp(space, Images.SRGB, null);
    // The colour engine wants rasters of nothing but colour.
    WritableRaster from =
        Raster.createInterleavedRaster(
            most > 255 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE, width, 1, inks, null);
    WritableRaster to = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, width, 1, 3, null);
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      for (int band = 0; band < inks; band++) {
        from.setSamples(
            0, 0, width, 1, band, image.getRaster().getSamples(0, y, width, 1, band, row));
      }
      convertRow(engine, from, most, to);
      for (int band = 0; band < 3; band++) {
        rgb.getRaster().setSamples(0, y, width, 1, band, to.getSamples(0, 0, width, 1, band, row));
      }
      for (int x = 0; colors.hasAlpha() && x < width; x++) {
        rgb.getRaster().setSample(x, y, 3, image.getRaster().getSample(x, y, inks) * 255 / most);
      }
    }
    return rgb;
  }

  private static void convertRow(
      @Nullable ColorConvertOp engine, Raster from, int most, WritableRaster to)
      throws IIOException {
    if (engine != null) {
      try {
        engine.filter(from, to);
        return;
      } catch (CMMException | IllegalArgumentException e) {
        throw new IIOException(
            "the ICC profile cannot be applied ("
                + e.getMessage()
                + "); --strip-metadata ignores it",
            e);
      }
    }
    int[] inks = new int[4];
    for (int x = 0; x < from.getWidth(); x++) {
      from.getPixel(x, 0, inks);
      for (int band = 0; band < 3; band++) {
        to.setSample(
            x,
            0,
            band,
            (int) Math.round(255.0 * (most - inks[band]) * (most - inks[3]) / most / most));
      }
    }
  }
}
