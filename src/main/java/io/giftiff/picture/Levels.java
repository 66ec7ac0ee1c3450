package io.giftiff.picture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The one mapping of samples to levels from 0 to 1.
 *
 * <p>Unsigned integers span their type, and floats near 0 to 1 are levels already. Other floats and
 * signed integers are measurements, such as heights, whose own range is spread from black to white.
 * So are wide integers that use only the bottom of their type, such as labels.
 */
final class Levels {
  private final double[] black;
  private final double[] scale;
  private final boolean gaps;

  Levels(Picture picture) throws IOException {
    PixelFormat format = picture.format();
    Range range =
        format.number() == NumberKind.UNSIGNED && format.depth() <= 16 ? null : Range.of(picture);
    boolean spread = range != null && range.least() < range.most() && isMeasurement(format, range);
    black = new double[format.channels()];
    scale = new double[format.channels()];
    for (int channel = 0; channel < format.colors(); channel++) {
      black[channel] = range != null && spread ? range.least() : format.lowest(channel);
      scale[channel] =
          1 / ((range != null && spread ? range.most() : format.highest(channel)) - black[channel]);
    }
    if (format.hasAlphaChannel()) {
      scale[format.alpha()] = 1 / opaque(format, range);
    }
    gaps = range != null ? range.gaps() : picture.meaning().hasNoData();
  }

  private static boolean isMeasurement(PixelFormat format, Range range) {
    return switch (format.number()) {
      // Colour photographs in floats overshoot further than gray ones do.
      case FLOAT -> range.least() <= -0.25 || range.most() >= (format.colors() == 1 ? 2 : 16);
      case SIGNED -> true;
      case UNSIGNED -> range.most() < format.highest(0) / 256;
    };
  }

  /** GDAL writes 255 for opaque in every type but those of 16 bits. Signed alpha starts at 0. */
  private static double opaque(PixelFormat format, @Nullable Range range) {
    boolean asByte =
        range != null && range.mostAlpha() >= 2 && range.mostAlpha() <= 255 && format.depth() > 8;
    return asByte ? 255 : format.highest(format.alpha());
  }

  /** Whether any sample may be no-data or NaN. */
  boolean hasGaps() {
    return gaps;
  }

  /** The level of a colour or alpha sample. It may lie outside 0 to 1. */
  double of(double sample, int channel) {
    return (sample - black[channel]) * scale[channel];
  }

  /** A level brought within 0 to 1. NaN becomes 0. */
  static double clamp(double level) {
    return level > 0 ? Math.min(level, 1) : 0;
  }
}
