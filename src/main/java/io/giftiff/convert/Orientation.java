package io.giftiff.convert;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;

/** The eight values of TIFF's and Exif's Orientation tag. */
final class Orientation {
  private Orientation() {}

  /** Whether stored rows are shown as columns. */
  static boolean swapsSides(int orientation) {
    return orientation >= 5;
  }

  /** An image as it is meant to be seen. */
  static BufferedImage upright(BufferedImage stored, int orientation, Limits limits)
      throws LimitException {
    if (orientation == 1) {
      return stored;
    }
    boolean swaps = swapsSides(orientation);
    boolean mirrorsX = orientation % 4 >= 2;
    boolean mirrorsY = orientation % 4 == 3 || orientation % 4 == 0;
    int width = swaps ? stored.getHeight() : stored.getWidth();
    int height = swaps ? stored.getWidth() : stored.getHeight();
    BufferedImage shown = Images.like(stored, width, height, limits);
    Raster from = stored.getRaster();
    WritableRaster to = shown.getRaster();
    Object pixel = null;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixel = swaps ? from.getDataElements(y, x, pixel) : from.getDataElements(x, y, pixel);
        to.setDataElements(mirrorsX ? width - 1 - x : x, mirrorsY ? height - 1 - y : y, pixel);
      }
    }
    return shown;
  }
}
