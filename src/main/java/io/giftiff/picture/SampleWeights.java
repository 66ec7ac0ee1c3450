package io.giftiff.picture;

import org.jspecify.annotations.Nullable;

/**
 * How much each sample counts in a resampling. Gaps do not count, and other samples count as much
 * as they are opaque.
 */
final class SampleWeights {
  private SampleWeights() {}

  /**
   * Adds each sample in {@code row}, a row of {@code picture}, times its weight to {@code sums},
   * and the weight to {@code weights}.
   *
   * @param valid holds the row's mask from {@code start} on; null if there is none
   * @param share the weight of a sample that counts fully
   */
  static void add(
      Picture picture,
      double[] row,
      byte @Nullable [] valid,
      int start,
      int share,
      double[] sums,
      double[] weights) {
    Meaning meaning = picture.meaning();
    PixelFormat format = picture.format();
    int channels = format.channels();
    int alpha = format.alpha();
    boolean straight = format.hasAlphaChannel() && !format.premultiplied();
    for (int x = 0, at = 0; at < row.length; x++, at += channels) {
      double weight = valid == null || valid[start + x] != 0 ? share : 0;
      double opacity = straight ? row[at + alpha] : 1;
      for (int channel = 0; channel < channels; channel++) {
        double sample = row[at + channel];
        double own =
            channel == alpha ? weight : meaning.isGap(sample, format) ? 0 : weight * opacity;
        if (own > 0) {
          sums[at + channel] += sample * own;
          weights[at + channel] += own;
        }
      }
    }
  }
}
