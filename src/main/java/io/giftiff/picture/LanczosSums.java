package io.giftiff.picture;

import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of {@link Lanczos}, for one thread. Samples count by their {@link SampleWeights}.
 */
final class LanczosSums {
  /** With less of the kernel on valid samples, its negative lobes would amplify the rest. */
  private static final double LEAST_COVERAGE = 0.5;

  private final Picture old;
  private final PixelFormat format;
  private final LanczosTaps across;
  private final LanczosTaps down;
  private final boolean weighted;
  private final boolean straight;
  private final boolean averagesAlpha;
  private final double[] lowest;
  private final double[] highest;

  /**
   * For the rows in {@code old}, which begin at the first tap of {@code down}.
   *
   * @param bounds limits the colour samples; if null, only their type does
   * @param averagesAlpha whether alpha is taken from the averages that {@link #fill} gets
   */
  LanczosSums(
      Picture old,
      LanczosTaps across,
      LanczosTaps down,
      @Nullable Range bounds,
      boolean averagesAlpha) {
    this.averagesAlpha = averagesAlpha;
    this.old = old;
    this.format = old.format();
    this.across = across;
    this.down = down;
    this.weighted = old.mayBeTransparent();
    this.straight = format.hasAlphaChannel() && !format.premultiplied();
    this.lowest = new double[format.channels()];
    this.highest = new double[format.channels()];
    boolean floats = format.number() == NumberKind.FLOAT;
    Arrays.setAll(lowest, channel -> floats ? -Double.MAX_VALUE : format.lowest(channel));
    Arrays.setAll(highest, channel -> floats ? Double.MAX_VALUE : format.highest(channel));
    if (format.color() == ColorKind.CODED_SIGNED_CHROMA) {
      Arrays.fill(lowest, 1, 3, -(highest[1] + 1) / 2);
      Arrays.fill(highest, 1, 3, (highest[1] - 1) / 2);
    }
    if (bounds != null && bounds.least() <= bounds.most() && !format.color().isCoded()) {
      Arrays.fill(lowest, 0, format.colors(), bounds.least());
      Arrays.fill(highest, 0, format.colors(), bounds.most());
    }
    if (bounds != null && format.hasAlphaChannel()) {
      lowest[format.alpha()] = 0;
      highest[format.alpha()] = bounds.mostAlpha();
    }
  }

  /**
   * Computes the new rows, and puts them in {@code result} from the row {@code top} on.
   *
   * @param averages the same pixels by area, which decide where the gaps are and stand in beside
   *     them; null if neither gaps nor alpha need them
   */
  Band fill(@Nullable Band averages, Band result, int top) throws IOException {
    int length = result.rowLength();
    int layers = weighted ? 2 : 1; // the samples, and then their weights
    long doubles = (down.count + 2L) * length + 2L * old.width() * format.channels();
    Allocation.requireFree(
        layers * doubles * Double.BYTES, "resampling " + result.width() + " pixels");
    Band rows = old.readRows(0, old.height());
    double[][] row = new double[layers][rows.rowLength()];
    double[] samples = weighted ? new double[rows.rowLength()] : row[0];
    double[][][] ring = new double[layers][down.count][length];
    double[][] sums = new double[layers][length];
    double[] fallback = new double[length];
    for (int y = 0, next = 0; y < down.firsts.length; y++) {
      int first = down.firsts[y] - down.firsts[0];
      for (; next < first + down.count; next++) {
        rows.getRow(next, samples);
        if (weighted) {
          weigh(samples, next, row[0], row[1]);
        }
        for (int layer = 0; layer < layers; layer++) {
          across.apply(row[layer], format.channels(), ring[layer][next % down.count]);
        }
      }
      for (int layer = 0; layer < layers; layer++) {
        sumDown(ring[layer], first, y, sums[layer]);
      }
      if (averages != null) {
        averages.getRow(y, fallback);
      }
      if (weighted) {
        divide(sums[0], sums[1], fallback);
      } else {
        clamp(sums[0]);
      }
      result.setRow(top + y, sums[0]);
    }
    return result;
  }

  /**
   * Puts the {@code samples} of the old row {@code y}, times their {@code weights}, in {@code
   * products}.
   */
  private void weigh(double[] samples, int y, double[] products, double[] weights)
      throws IOException {
    Picture mask = old.meaning().mask();
    Arrays.fill(products, 0);
    Arrays.fill(weights, 0);
    SampleWeights.add(
        old, samples, mask == null ? null : mask.readRows(y, 1).bytes(), 0, 1, products, weights);
  }

  /**
   * Adds up into {@code sums} the rows of {@code ring}, from {@code first} on, that make the new
   * row {@code y}.
   */
  private void sumDown(double[][] ring, int first, int y, double[] sums) {
    Arrays.fill(sums, 0);
    for (int tap = 0; tap < down.count; tap++) {
      double[] row = ring[(first + tap) % down.count];
      double weight = down.weights[y * down.count + tap];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += row[i] * weight;
      }
    }
  }

  private void divide(double[] sums, double[] weights, double[] fallback) {
    Meaning meaning = old.meaning();
    boolean hasGaps = old.mayHaveGaps();
    int channels = format.channels();
    int alpha = format.alpha();
    for (int at = 0; at < sums.length; at += channels) {
      double filtered = alpha < 0 ? 1 : sums[at + alpha] / weights[at + alpha];
      double opacity = 1;
      if (alpha >= 0) {
        boolean averaged =
            averagesAlpha || !(weights[at + alpha] > LEAST_COVERAGE && Double.isFinite(filtered));
        opacity = averaged ? fallback[at + alpha] : clamp(filtered, alpha);
      }
      for (int channel = 0, i = at; channel < channels; channel++, i++) {
        double mean = sums[i] / weights[i];
        boolean covered =
            opacity > 0 && filtered > 0 && weights[i] > LEAST_COVERAGE * (straight ? filtered : 1);
        if (channel == alpha) {
          sums[i] = opacity;
        } else if (!covered
            || !Double.isFinite(mean)
            || hasGaps && meaning.isGap(fallback[i], format)) {
          sums[i] = fallback[i];
        } else {
          mean =
              clamp(format.premultiplied() ? premultiply(mean / filtered, opacity) : mean, channel);
          sums[i] = hasGaps ? meaning.besideNoData(mean, format) : mean;
        }
      }
    }
  }

  /**
   * The sample for {@code level} at {@code opacity}. Only floats may be brighter than they are
   * opaque.
   */
  private double premultiply(double level, double opacity) {
    return opacity * (format.number() == NumberKind.UNSIGNED ? Math.min(1, level) : level);
  }

  private void clamp(double[] row) {
    for (int channel = 0; channel < lowest.length; channel++) {
      for (int i = channel; i < row.length; i += lowest.length) {
        row[i] = clamp(row[i], channel);
      }
    }
  }

  private double clamp(double value, int channel) {
    return value < lowest[channel]
        ? lowest[channel]
        : value > highest[channel] ? highest[channel] : value;
  }
}
