package io.giftiff.tiff.pixel;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;

/**
 * Java's own model of 8 or 16 bits, for a file that may hold a colour greater than its associated
 * alpha. Java would look such a colour up past the end of a table; here it shows at full strength.
 */
final class PremultipliedModel extends ComponentColorModel {
  private PremultipliedModel(ColorSpace space, int dataType) {
    super(space, true, true, TRANSLUCENT, dataType);
  }

  static ColorModel of(ColorSpace space, int dataType) {
    return new PremultipliedModel(space, dataType);
  }

  /** Drawing calls this for each pixel, so the commonest case, 8-bit sRGB, has a fast path. */
  @Override
  public int getRGB(Object pixel) {
    if (!(pixel instanceof byte[] rgba) || !getColorSpace().isCS_sRGB()) {
      return super.getRGB(pixel);
    }
    int alpha = rgba[3] & 0xff;
    int argb = alpha;
    for (int band = 0; band < 3; band++) {
      argb =
          argb << 8
              | (alpha == 0 ? 0 : (255 * Math.min(rgba[band] & 0xff, alpha) + alpha / 2) / alpha);
    }
    return argb;
  }

  @Override
  public int getRed(Object pixel) {
    return super.getRed(withinAlpha(pixel));
  }

  @Override
  public int getGreen(Object pixel) {
    return super.getGreen(withinAlpha(pixel));
  }

  @Override
  public int getBlue(Object pixel) {
    return super.getBlue(withinAlpha(pixel));
  }

  private Object withinAlpha(Object pixel) {
    int[] components = getComponents(pixel, null, 0);
    for (int i = 0; i < getNumColorComponents(); i++) {
      components[i] = Math.min(components[i], components[getNumColorComponents()]);
    }
    return getDataElements(components, 0, null);
  }
}
