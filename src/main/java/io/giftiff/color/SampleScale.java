package io.giftiff.color;

/**
 * The one mapping between samples and levels, which go from 0 for black or transparent to 1 for
 * white or opaque.
 */
public final class SampleScale {
  /** Floats are levels already. */
  public static final SampleScale FLOAT = new SampleScale(0, 1);

  private final double lowest;
  private final double highest;

  /** The level of one unit. Multiplying by it is much faster than dividing each sample. */
  private final double step;

  /** The scale on which the sample {@code lowest} is at level 0 and {@code highest} at level 1. */
  public SampleScale(double lowest, double highest) {
    this.lowest = lowest;
    this.highest = highest;
    this.step = 1 / (highest - lowest);
  }

  /** Unsigned integers span their type. */
  public static SampleScale unsigned(int depth) {
    return new SampleScale(0, Math.scalb(1.0, depth) - 1);
  }

  /** Signed integers span their type too, so zero is a middle gray. */
  public static SampleScale signed(int depth) {
    double half = Math.scalb(1.0, depth - 1);
    return new SampleScale(-half, half - 1);
  }

  public double lowest() {
    return lowest;
  }

  public double highest() {
    return highest;
  }

  /** A sample's level, which may lie outside 0 to 1. */
  public double level(double sample) {
    return (sample - lowest) * step;
  }

  /** The sample at {@code level}, not yet rounded. */
  public double sample(double level) {
    return lowest + level * (highest - lowest);
  }

  /** {@code level} clamped to 0 to 1. NaN becomes 0. */
  public static double clamp(double level) {
    return level > 0 ? Math.min(level, 1) : 0;
  }
}
