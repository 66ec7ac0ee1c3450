package io.giftiff.plugin.support;

/**
 * Which floats count as a no-data value. As in GDAL they need only be near it, because the value is
 * stored as text that is often rounded, and overviews of doubles pass through single precision.
 */
public final class FloatGaps {
  /** Four steps of a float, relative to the value. */
  private static final double TOLERANCE = 0x1p-21;

  /** Values beyond this all stand for the largest float, which is written as loosely as 3.4e38. */
  private static final double HUGE = Float.MAX_VALUE / 2;

  private FloatGaps() {}

  /** Whether a sample is the no-data value, or near enough to it. */
  public static boolean matches(double sample, double noData) {
    return sample == noData
        || Math.abs(sample - noData) < TOLERANCE * Math.abs(noData)
        || Math.abs(noData) > HUGE && sample * Math.signum(noData) > HUGE;
  }

  /** A value close to {@code noData} that does not match it, even as a float. */
  public static double beside(double noData) {
    return noData == 0
        ? Float.MIN_VALUE
        : Math.abs(noData) > HUGE
            ? Math.copySign(HUGE, noData)
            : noData + 2 * TOLERANCE * Math.abs(noData);
  }
}
