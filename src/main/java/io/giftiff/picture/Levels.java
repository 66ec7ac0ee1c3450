package io.giftiff.picture;

import io.giftiff.color.SampleScale;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the {@link SampleScale} of each channel of a picture.
 *
 * <p>Unsigned integers span their type, and floats near 0 to 1 are levels already. Other floats and
 * signed integers are measurements, such as heights, whose own range is spread from black to white.
 * So are wide integers and floats that would all show as black, such as labels and fluxes.
 */
final class Levels {
  private final SampleScale[] scales;
  private final boolean gaps;

  Levels(Picture picture) throws IOException {
    PixelFormat format = picture.format();
    Range range = spanTheirType(format) ? null : Range.of(picture);
    boolean spread = range != null && range.least() < range.most() && isMeasurement(format, range);
    scales = new SampleScale[format.channels()];
    Arrays.setAll(scales, format::scale);
    if (range != null && spread) {
      Arrays.fill(scales, 0, format.colors(), new SampleScale(range.least(), range.most()));
    }
    if (format.hasAlphaChannel()) {
      scales[format.alpha()] = new SampleScale(0, opaque(format, range));
    }
    gaps = range != null ? range.gaps() : picture.meaning().hasNoData();
  }

  /**
   * The levels of {@code picture}, whose bands beyond colour and alpha get a scale of their own.
   */
  static Levels ofAllBands(Picture picture) throws IOException {
    Levels levels = new Levels(picture);
    PixelFormat format = picture.format();
    Range range = spanTheirType(format) ? Range.EMPTY : Range.measureOtherBands(picture, 0);
    if (range.least() < range.most() && isMeasurement(format, range)) {
      for (int channel : format.otherChannels()) {
        levels.scales[channel] = new SampleScale(range.least(), range.most());
      }
    }
    return levels;
  }

  /** Whether the samples of {@code format} show by their type alone, whatever their range. */
  static boolean spanTheirType(PixelFormat format) {
    return format.number() == NumberKind.UNSIGNED && format.depth() <= 16;
  }

  private static boolean isMeasurement(PixelFormat format, Range range) {
    return switch (format.number()) {
      // Colour photographs in floats overshoot further than gray ones do.
      case FLOAT ->
          range.least() <= -0.25
              || range.most() < 1.0 / 256
              || range.most() >= (format.colors() == 1 ? 2 : 16);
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
    return scales[channel].level(sample);
  }

  /** Clamps {@code level} to the range 0 to 1. NaN becomes 0. */
  static double clamp(double level) {
    return SampleScale.clamp(level);
  }
}
