package io.giftiff.picture;

import java.util.Arrays;

/** Order statistics of the values that a histogram counts. */
final class Histograms {
  private Histograms() {}

  /**
   * The bin of {@code counts} that holds the value of the given {@code rank}, from 0; the last if
   * there are too few.
   */
  static int binOf(long[] counts, long rank) {
    int bin = 0;
    for (long seen = counts[0]; seen <= rank && bin < counts.length - 1; seen += counts[bin]) {
      bin++;
    }
    return bin;
  }

  static int median(long[] counts) {
    return binOf(counts, Arrays.stream(counts).sum() / 2);
  }

  /** The median absolute deviation, in bins. */
  static int medianDeviation(long[] counts) {
    int median = median(counts);
    long[] deviations = new long[counts.length];
    for (int bin = 0; bin < counts.length; bin++) {
      deviations[Math.abs(bin - median)] += counts[bin];
    }
    return median(deviations);
  }
}
