package io.giftiff.tiff.pixel;

/**
 * Interpolates the chroma of a picture whose decoder gave each square of 2x2 pixels one value.
 * libwebp interpolates; TwelveMonkeys does not, and gives only RGB. So each square's chroma is
 * recovered from the RGB, and each pixel is blended with the three nearest other squares.
 */
public final class SmoothChroma {
  private static final int RGBA = 4;

  private SmoothChroma() {}

  /** Changes the colours of interleaved RGBA bytes. */
  public static void apply(byte[] rgba, int width, int height) {
    int across = (width + 1) / 2;
    int down = (height + 1) / 2;
    float[] chroma = new float[across * down];
    float[] luma = new float[across * down];
    float[] weights = {0.299f, 0.587f, 0.114f};
    for (int channel = 0; channel < 3; channel++) {
      for (int square = 0; square < luma.length; square++) {
        luma[square] += weights[channel] * mean(rgba, width, height, square, channel);
      }
    }
    for (int channel = 0; channel < 3; channel++) {
      for (int square = 0; square < luma.length; square++) {
        chroma[square] = mean(rgba, width, height, square, channel) - luma[square];
      }
      for (int y = 0, at = channel; y < height; y++) {
        int ownRow = y / 2 * across;
        int nearRow = neighbour(y, down) * across;
        for (int x = 0; x < width; x++, at += RGBA) {
          int near = neighbour(x, across);
          float own = chroma[ownRow + x / 2];
          float beside = chroma[ownRow + near] + chroma[nearRow + x / 2];
          float blend = (9 * own + 3 * beside + chroma[nearRow + near]) / 16;
          rgba[at] =
              (byte) Math.max(0, Math.min(0xff, Math.round((rgba[at] & 0xff) + blend - own)));
        }
      }
    }
  }

  /** Along one axis of {@code squares}, the nearest square to {@code pixel} other than its own. */
  private static int neighbour(int pixel, int squares) {
    return Math.max(0, Math.min(squares - 1, pixel / 2 + (pixel % 2 == 0 ? -1 : 1)));
  }

  private static float mean(byte[] rgba, int width, int height, int square, int channel) {
    int left = square % ((width + 1) / 2) * 2;
    int top = square / ((width + 1) / 2) * 2;
    int sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int x = Math.min(width - 1, left + corner % 2);
      int y = Math.min(height - 1, top + corner / 2);
      sum += rgba[RGBA * (y * width + x) + channel] & 0xff;
    }
    return sum / 4f;
  }
}
