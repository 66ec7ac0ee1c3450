package io.giftiff.picture;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.Allocation;

/** The Lanczos 3 kernel along one axis, for a span of new pixels. */
final class LanczosTaps {
  private static final int LOBES = 3;

  /** How many old pixels each new one has a weight for. Some weights may be zero. */
  final int count;

  /** For each new pixel, the first of its old ones. */
  final int[] firsts;

  /** For each new pixel, {@link #count} weights that add up to 1. */
  final double[] weights;

  private final int start;

  /** The taps of {@code length} new pixels from {@code start} on. */
  LanczosTaps(int oldLength, int newLength, int start, int length) throws LimitException {
    this.start = start;
    double step = (double) oldLength / newLength;
    double width = Math.max(1, step);
    count = oldLength == newLength ? 1 : (int) Math.min(oldLength, Math.ceil(2 * LOBES * width));
    Allocation.requireFree(
        (count + 1L) * length * Double.BYTES, "resampling " + length + " pixels");
    firsts = new int[length];
    weights = new double[count * length];
    for (int pixel = 0; pixel < length; pixel++) {
      double centre = (start + pixel + 0.5) * step - 0.5;
      int first = (int) Math.max(0, Math.min(oldLength - count, Math.ceil(centre - count / 2.0)));
      double sum = 0;
      for (int tap = 0; tap < count; tap++) {
        weights[pixel * count + tap] = kernel((first + tap - centre) / width);
        sum += weights[pixel * count + tap];
      }
      for (int tap = 0; tap < count; tap++) {
        weights[pixel * count + tap] /= sum;
      }
      firsts[pixel] = first;
    }
  }

  /** Whether these are the taps of the {@code length} new pixels from {@code first} on. */
  boolean areOf(int first, int length) {
    return first == start && length == firsts.length;
  }

  /** The old pixel after the last one that is needed. */
  int end() {
    return firsts[firsts.length - 1] + count;
  }

  /** Resamples {@code row}, whose pixels have {@code channels} samples each, into {@code sums}. */
  void apply(double[] row, int channels, double[] sums) {
    if (channels == 3) {
      applyToThree(row, sums);
      return;
    }
    for (int pixel = 0; pixel < firsts.length; pixel++) {
      for (int channel = 0; channel < channels; channel++) {
        double sum = 0;
        for (int tap = 0, at = firsts[pixel] * channels + channel;
            tap < count;
            tap++, at += channels) {
          sum += row[at] * weights[pixel * count + tap];
        }
        sums[pixel * channels + channel] = sum;
      }
    }
  }

  /** Makes a pixel's three sums at once, so that no addition waits for the one before. */
  private void applyToThree(double[] row, double[] sums) {
    for (int pixel = 0; pixel < firsts.length; pixel++) {
      double red = 0;
      double green = 0;
      double blue = 0;
      for (int tap = 0, at = 3 * firsts[pixel]; tap < count; tap++, at += 3) {
        double weight = weights[pixel * count + tap];
        red += row[at] * weight;
        green += row[at + 1] * weight;
        blue += row[at + 2] * weight;
      }
      sums[3 * pixel] = red;
      sums[3 * pixel + 1] = green;
      sums[3 * pixel + 2] = blue;
    }
  }

  private static double kernel(double distance) {
    double angle = Math.PI * distance;
    if (Math.abs(distance) >= LOBES) {
      return 0;
    }
    return distance == 0
        ? 1
        : LOBES * StrictMath.sin(angle) * StrictMath.sin(angle / LOBES) / (angle * angle);
  }
}
