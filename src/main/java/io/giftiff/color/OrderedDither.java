package io.giftiff.color;

/**
 * Mixes the nearest colour with the next one beyond the pixel, by Bayer's 8x8 matrix. Unlike a
 * fixed offset, this suits a palette whose colours lie at any distances.
 */
final class OrderedDither implements Dithering.Rows {
  private static final int LEVELS = 64;

  private final int width;
  private final NearestColor nearest;

  OrderedDither(int width, NearestColor nearest) {
    this.width = width;
    this.nearest = nearest;
  }

  @Override
  public void dither(int[] pixels, int y) {
    for (int x = 0, i = y * width; x < width; x++, i++) {
      if (pixels[i] != Rgb.CLEAR) {
        pixels[i] = mix(pixels[i], threshold(x, y));
      }
    }
  }

  private int mix(int color, int threshold) {
    int near = nearest.colorOf(color);
    int far = near;
    for (int reach = 2; far == near && color != near && reach <= LEVELS / 2; reach *= 2) {
      far =
          nearest.colorOf(
              Rgb.of(
                  Rgb.red(near) + reach * (Rgb.red(color) - Rgb.red(near)),
                  Rgb.green(near) + reach * (Rgb.green(color) - Rgb.green(near)),
                  Rgb.blue(near) + reach * (Rgb.blue(color) - Rgb.blue(near))));
    }
    // By the law of cosines, the pixel lies share / (2 * span) of the way from near to far.
    int span = Rgb.distance(near, far);
    int share = Rgb.distance(near, color) + span - Rgb.distance(color, far);
    return share * LEVELS > (2 * threshold + 1) * span ? far : near;
  }

  /** Bayer's matrix: the bits of x XOR y and of y, interleaved and in reverse order. */
  private static int threshold(int x, int y) {
    int threshold = 0;
    for (int bit = 0; bit < 3; bit++) {
      threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1;
    }
    return threshold;
  }
}
