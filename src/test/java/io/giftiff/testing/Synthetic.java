package io.giftiff.testing;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import javax.imageio.ImageTypeSpecifier;

/** An RGB image of any size that takes no memory: each pixel is a function of its place. */
public final class Synthetic {
  private Synthetic() {}

  /** Noise, or gray blocks with noise at their right edges, which compress well. */
  public static int sample(boolean noisy, int x, int y, int band) {
    long block = x / 1000 + ((long) y / 64 << 32);
    long mixed =
        (noisy || x % 1000 == 999 ? x * 3L + band + ((long) y << 32) : block) * 0x9E3779B97F4A7C15L;
    return (int) ((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L >>> 56);
  }

  /** Answers only what a writer that pulls piece by piece must ask. */
  public static RenderedImage image(int width, int height, boolean noisy) {
    ImageTypeSpecifier type =
        Pictures.components(ColorSpace.getInstance(ColorSpace.CS_sRGB), DataBuffer.TYPE_BYTE);
    return (RenderedImage)
        java.lang.reflect.Proxy.newProxyInstance(
            Synthetic.class.getClassLoader(),
            new Class<?>[] {RenderedImage.class},
            (self, method, args) ->
                switch (method.getName()) {
                  case "getWidth", "getTileWidth" -> width;
                  case "getHeight" -> height;
                  case "getTileHeight" -> 1;
                  case "getMinX", "getMinY" -> 0;
                  case "getColorModel" -> type.getColorModel();
                  case "getSampleModel" -> type.getSampleModel();
                  case "getData" -> area((Rectangle) args[0], noisy);
                  default -> throw new UnsupportedOperationException(method.getName());
                });
  }

  /** The pixels of an area. */
  public static Raster area(Rectangle area, boolean noisy) {
    WritableRaster raster =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_BYTE, area.width, area.height, 3, area.getLocation());
    byte[] bytes = ((DataBufferByte) raster.getDataBuffer()).getData();
    for (int y = 0, at = 0; y < area.height; y++) {
      for (int i = 0; i < 3 * area.width; i++) {
        bytes[at++] = (byte) sample(noisy, area.x + i / 3, area.y + y, i % 3);
      }
    }
    return raster;
  }
}
