package io.giftiff.color;

/** The tone curve of sRGB (IEC 61966-2-1). Levels and light go from 0 to 1. */
public final class Srgb {
  private Srgb() {}

  /** The linear light that {@code level} stands for. */
  public static double toLight(double level) {
    return level <= 0.04045 ? level / 12.92 : StrictMath.pow((level + 0.055) / 1.055, 2.4);
  }

  /** The level for linear {@code light}. Light above 1 gives a level above 1. */
  public static double toLevel(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * StrictMath.pow(light, 1 / 2.4) - 0.055;
  }
}
