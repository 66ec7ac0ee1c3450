package io.giftiff.plugin.support;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.WritableRaster;
import java.util.Hashtable;
import org.jspecify.annotations.Nullable;

/** An image of signed shorts, for which BufferedImage's own getRGB of an area throws. */
final class SignedImage extends BufferedImage {
  private final @Nullable Hashtable<String, Object> properties;

  private SignedImage(
      ColorModel colors, WritableRaster raster, @Nullable Hashtable<String, Object> properties) {
    super(colors, raster, colors.isAlphaPremultiplied(), properties);
    this.properties = properties;
  }

  static BufferedImage of(
      ColorModel colors, WritableRaster raster, @Nullable Hashtable<String, Object> properties) {
    return new SignedImage(colors, raster, properties);
  }

  @Override
  public int[] getRGB(
      int left, int top, int width, int height, int @Nullable [] into, int offset, int stride) {
    int[] argb = into != null ? into : new int[offset + height * stride];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        argb[offset + y * stride + x] = getRGB(left + x, top + y);
      }
    }
    return argb;
  }

  @Override
  public BufferedImage getSubimage(int x, int y, int width, int height) {
    return new SignedImage(
        getColorModel(), super.getSubimage(x, y, width, height).getRaster(), properties);
  }
}
