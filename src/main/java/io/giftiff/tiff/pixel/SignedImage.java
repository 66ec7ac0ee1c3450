package io.giftiff.tiff.pixel;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/** An image of signed shorts, for which BufferedImage's own getRGB of an area throws. */
public final class SignedImage extends BufferedImage {
  private SignedImage(ColorModel colors, WritableRaster raster) {
    super(colors, raster, colors.isAlphaPremultiplied(), null);
  }

  /** One of these if the raster needs it, or else a plain image. */
  public static BufferedImage orPlain(ColorModel colors, WritableRaster raster) {
    return raster.getTransferType() == DataBuffer.TYPE_SHORT
        ? new SignedImage(colors, raster)
        : new BufferedImage(colors, raster, colors.isAlphaPremultiplied(), null);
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
  public BufferedImage getSubimage(int left, int top, int width, int height) {
    return new SignedImage(
        getColorModel(), super.getSubimage(left, top, width, height).getRaster());
  }
}
