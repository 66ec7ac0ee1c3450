package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.imageio.IIOException;

/** Converts colours by an ICC profile, on any number of threads. */
final class ColorEngine {
  private final ColorSpace space;

  /** An operation takes long to set up and serves one thread at a time, so idle ones are kept. */
  private final Queue<ColorConvertOp> idle = new ConcurrentLinkedQueue<>();

  ColorEngine(ColorSpace space) {
    this.space = withPerceptualIntent(space);
  }

  /**
   * Browsers, ImageMagick and Poppler use a profile's perceptual table, in which full ink is black.
   * {@link ColorConvertOp} does too, except for the class of printers, so it is given another
   * class.
   */
  private static ColorSpace withPerceptualIntent(ColorSpace space) {
    if (!(space instanceof ICC_ColorSpace icc)
        || icc.getProfile().getProfileClass() != ICC_Profile.CLASS_OUTPUT) {
      return space;
    }
    byte[] profile = icc.getProfile().getData();
    ByteBuffer.wrap(profile).putInt(ICC_Profile.icHdrDeviceClass, ICC_Profile.icSigInputClass);
    return new ICC_ColorSpace(ICC_Profile.getInstance(profile));
  }

  /**
   * Fills {@code rgb} from {@code colors}, which has the same size and no alpha or other extra
   * band.
   */
  void toSrgb(Raster colors, WritableRaster rgb) throws IIOException {
    ColorConvertOp operation = idle.poll();
    try {
      if (operation == null) {
        operation = new ColorConvertOp(space, ColorSpace.getInstance(ColorSpace.CS_sRGB), null);
      }
      operation.filter(colors, rgb);
    } catch (CMMException | IllegalArgumentException e) {
      throw new IIOException("the ICC profile cannot be applied: " + e.getMessage(), e);
    }
    idle.add(operation);
  }

  /** The ARGB colours of {@code palette} in sRGB, with their alpha as it is. */
  int[] toSrgb(int[] palette) throws IIOException {

    WritableRaster colors =
        Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, palette.length, 1, 3, null);
    for (int i = 0; i < palette.length; i++) {
      colors.setPixel(
          i, 0, new int[] {Rgb.red(palette[i]), Rgb.green(palette[i]), Rgb.blue(palette[i])});
    }
    WritableRaster rgb = colors.createCompatibleWritableRaster();
    toSrgb(colors, rgb);
    int[] converted = new int[palette.length];
    Arrays.setAll(
        converted,
        i ->
            Rgb.of(rgb.getSample(i, 0, 0), rgb.getSample(i, 0, 1), rgb.getSample(i, 0, 2))
                & (palette[i] | ~Rgb.OPAQUE));
    return converted;
  }
}
