package io.giftiff.tiff.pixel;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;

/**
 * A faster equal of Java's colour model for 16-bit sRGB. Drawing such an image calls {@code getRGB}
 * for each pixel, which Java's model does slowly, one component at a time.
 */
final class WideRgbModel extends ComponentColorModel {
  private static final int OPAQUE_ALPHA = 0xff;

  private WideRgbModel(ColorSpace srgb, int transparency) {
    super(
        srgb,
        transparency != OPAQUE,
        /* isAlphaPremultiplied= */ false,
        transparency,
        DataBuffer.TYPE_USHORT);
  }

  static ColorModel of(ColorSpace srgb, int transparency) {
    return new WideRgbModel(srgb, transparency);
  }

  @Override
  public int getRGB(Object pixel) {
    short[] samples = (short[]) pixel;
    int alpha = hasAlpha() ? toByte(samples[3]) : OPAQUE_ALPHA;
    return alpha << 24 | toByte(samples[0]) << 16 | toByte(samples[1]) << 8 | toByte(samples[2]);
  }

  /** 65535 is 257 times 255. */
  private static int toByte(short sample) {
    return ((sample & 0xffff) + 128) / 257;
  }
}
