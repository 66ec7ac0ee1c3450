package io.giftiff.color;

/**
 * Arithmetic on colours packed as ARGB. Wherever palettes are made or used, a pixel is either
 * opaque or {@link #CLEAR}.
 */
public final class Rgb {
  /** The alpha bits of an opaque colour, and so black. */
  public static final int OPAQUE = 0xff000000;

  /** The one transparent pixel. */
  public static final int CLEAR = 0;

  private Rgb() {}

  /** An opaque colour from channels, each of which is clamped. */
  public static int of(int red, int green, int blue) {
    return OPAQUE | clamp(red) << 16 | clamp(green) << 8 | clamp(blue);
  }

  public static int red(int color) {
    return color >> 16 & 0xff;
  }

  public static int green(int color) {
    return color >> 8 & 0xff;
  }

  public static int blue(int color) {
    return color & 0xff;
  }

  /** Makes a pixel with alpha below 128 transparent, and any other opaque. */
  public static int cutAlpha(int argb) {
    return (argb | OPAQUE) & argb >> 31;
  }

  /** The square of the Euclidean distance, alpha aside. */
  public static int distance(int a, int b) {
    int red = red(a) - red(b);
    int green = green(a) - green(b);
    int blue = blue(a) - blue(b);
    return red * red + green * green + blue * blue;
  }

  /** Whether any pixel is transparent. */
  public static boolean anyClear(int[] pixels) {
    for (int pixel : pixels) {
      if (pixel == CLEAR) {
        return true;
      }
    }
    return false;
  }

  /**
   * A hash of {@code color} that has {@code bits} bits. It is Fibonacci hashing: the factor is 2^32
   * over the golden ratio.
   */
  static int hash(int color, int bits) {
    return color * 0x9e3779b1 >>> Integer.SIZE - bits;
  }

  static int clamp(int channel) {
    return Math.max(0, Math.min(255, channel));
  }
}
