package io.giftiff.picture;

import java.io.IOException;

/**
 * The span of the values in one or more pictures, gaps aside.
 *
 * @param least of the colour samples; above {@code most} if there are none
 * @param mostAlpha the greatest alpha sample
 * @param gaps whether any sample is no-data or NaN
 */
public record Range(double least, double most, double mostAlpha, boolean gaps) {
  /** The range of no pixels at all. */
  public static final Range EMPTY =
      new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, /* gaps= */ false);

  /** Finds a range when a step needs it, since that takes a pass over the pixels. */
  public interface Finder {
    Range find() throws IOException;
  }

  /** The range that {@code picture} is shown in: that of its stack, or else its own. */
  static Range of(Picture picture) throws IOException {
    return of(picture, 0);
  }

  /** As {@link #of(Picture)}; a picture of its own is measured with {@code clip}. */
  static Range of(Picture picture, double clip) throws IOException {
    Finder finder = picture.meaning().range();
    return finder != null ? finder.find() : measure(picture, clip);
  }

  /**
   * Measures the colours of {@code given}, leaving out the pixels that are masked or wholly
   * transparent.
   *
   * @param clip the share of the samples that may lie beyond each end
   */
  public static Range measure(Picture given, double clip) throws IOException {
    Picture picture = Render.decode(ExpandPalette.expand(given));
    return new RangeMeter(picture, picture.format().colorChannels()).measure(clip);
  }

  /** As {@link #measure}, for the bands of {@code picture} that are neither colour nor alpha. */
  static Range measureOtherBands(Picture picture, double clip) throws IOException {
    int[] channels = picture.format().otherChannels();
    return channels.length == 0 ? EMPTY : new RangeMeter(picture, channels).measure(clip);
  }

  Range withGaps() {
    return new Range(least, most, mostAlpha, /* gaps= */ true);
  }

  /** The range of both. */
  public Range union(Range other) {
    return new Range(
        Math.min(least, other.least),
        Math.max(most, other.most),
        Math.max(mostAlpha, other.mostAlpha),
        gaps || other.gaps);
  }
}
