package io.giftiff.picture;

import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.support.FloatGaps;
import org.jspecify.annotations.Nullable;

/**
 * What a picture's samples mean. Values are immutable.
 *
 * @param noData the sample value that marks a gap; NaN if there is none. A float that is NaN always
 *     marks one
 * @param mask a picture of the same size, in {@link PixelFormat#MASK}
 * @param range finds the span of the values; null to have the picture itself measured
 * @param playback null if the picture is no frame of an animation
 */
public record Meaning(
    @Nullable Profile profile,
    double noData,
    @Nullable Picture mask,
    Range.@Nullable Finder range,
    Resolution resolution,
    Orientation orientation,
    Metadata metadata,
    @Nullable Playback playback) {
  /** Upright sRGB of which nothing more is known. */
  public static final Meaning PLAIN =
      new Meaning(
          null,
          Double.NaN,
          null,
          null,
          Resolution.UNKNOWN,
          Orientation.UPRIGHT,
          Metadata.NONE,
          null);

  public boolean hasNoData() {
    return !Double.isNaN(noData);
  }

  public Meaning withProfile(@Nullable Profile profile) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withNoData(double noData) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withMask(@Nullable Picture mask) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withRange(Range.@Nullable Finder range) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withResolution(Resolution resolution) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withOrientation(Orientation orientation) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withMetadata(Metadata metadata) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  public Meaning withPlayback(@Nullable Playback playback) {
    return new Meaning(profile, noData, mask, range, resolution, orientation, metadata, playback);
  }

  /** The meaning after {@link Render}, which moves the mask and no-data into alpha. */
  Meaning rendered() {
    return withNoData(Double.NaN).withMask(null).withRange(null);
  }

  /** Whether {@code sample} is the no-data value, or NaN. */
  boolean isGap(double sample, PixelFormat format) {
    return format.number() == NumberKind.FLOAT
        ? Double.isNaN(sample) || FloatGaps.matches(sample, noData)
        : sample == noData;
  }

  /**
   * The computed {@code value}, moved by the least amount if it would be stored as the no-data
   * value.
   */
  double besideNoData(double value, PixelFormat format) {
    if (format.number() == NumberKind.FLOAT) {
      boolean marks = FloatGaps.matches(value, noData) || FloatGaps.matches((float) value, noData);
      return marks ? FloatGaps.beside(noData) : value;
    }
    boolean down = noData == format.highest(0) || value < noData;
    return Math.floor(value + 0.5) == noData ? noData + (down ? -1 : 1) : value;
  }
}
