package io.giftiff.color;

/**
 * CMYK without a profile, as libtiff shows it: each ink takes away its share of the light. All
 * levels go from 0 to 1, and the colours are sRGB.
 */
public final class Cmyk {
  private Cmyk() {}

  /** The red that is left by cyan and black, the green by magenta, or the blue by yellow. */
  public static float light(float ink, float black) {
    return (1 - ink) * (1 - black);
  }

  /** Red, green and blue from four inks. */
  public static float[] toRgb(float[] inks) {
    float black = inks[3];
    return new float[] {light(inks[0], black), light(inks[1], black), light(inks[2], black)};
  }

  /** The four inks that give {@code rgb}, with as much black as possible. */
  public static float[] fromRgb(float[] rgb) {
    float light = Math.max(rgb[0], Math.max(rgb[1], rgb[2]));
    return light == 0
        ? new float[] {0, 0, 0, 1}
        : new float[] {1 - rgb[0] / light, 1 - rgb[1] / light, 1 - rgb[2] / light, 1 - light};
  }
}
