package io.giftiff.tiff.write;

import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.plugin.support.FloatGaps;
import io.giftiff.tiff.TiffOptions.Overviews;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import java.awt.Point;
import java.awt.image.ComponentSampleModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes one pixel of each square of four. Masked pixels, no-data and NaN stay out of the average,
 * and colour counts as much as it is opaque. Palette indexes, single bits and 64-bit integers have
 * no exact average, so the square's commonest pixel is taken.
 */
final class Halver {
  private static final int CORNERS = 4;
  private static final double[] EQUAL_WEIGHTS = {1, 1, 1, 1};

  private final Samples samples;
  private final int bands;
  private final boolean floats;
  private final double noData;
  private final Overviews rule;

  /** The band by which colours are weighted, or -1. Premultiplied colours are weighted already. */
  private final int alpha;

  /** Where the pixels of the current square begin in {@link #values}. */
  private final int[] corners = new int[CORNERS];

  private final double[] maskWeights = EQUAL_WEIGHTS.clone();
  private final double[] colorWeights = new double[CORNERS];

  /** Two rows of samples. */
  private double[] values = {};

  /** For samples of which {@code noData} marks a gap; it is NaN if no value does. */
  Halver(Samples samples, double noData, Overviews wanted) {
    boolean hasNoAverage =
        samples.photometric() == Photometric.PALETTE || samples.depth() == 1 || samples.areLongs();
    this.samples = samples;
    this.bands = samples.count();
    this.floats = samples.format() == Samples.Format.FLOAT;
    this.noData = floats && samples.depth() < Double.SIZE ? (float) noData : noData;
    this.rule = wanted == Overviews.AVERAGE && hasNoAverage ? Overviews.COMMONEST : wanted;
    this.alpha = samples.isPremultiplied() ? -1 : samples.alpha();
  }

  static int half(int side) {
    return Layout.ceilDiv(side, 2);
  }

  /** Halves a mask into one bit a pixel. A pixel is valid if any that it stands for is. */
  static Raster halveMask(Raster mask, Samples oneBit) throws IOException {
    WritableRaster half = newHalf(mask, oneBit);
    int[] row = new int[mask.getWidth()];
    int[] valid = new int[half.getWidth()];
    for (int y = 0; y < mask.getHeight(); y++) {
      if (y % 2 == 0) {
        Arrays.fill(valid, 0);
      }
      mask.getPixels(mask.getMinX(), mask.getMinY() + y, row.length, 1, row);
      for (int x = 0; x < row.length; x++) {
        valid[x / 2] |= row[x] == 0 ? 0 : 1;
      }
      half.setPixels(0, y / 2, valid.length, 1, valid);
    }
    return half;
  }

  /** Halves an area. At an odd edge the last row or column counts twice. */
  Raster halve(Raster pixels, @Nullable Raster mask) throws IOException {
    WritableRaster half = newHalf(pixels, samples);
    boolean averages = rule == Overviews.AVERAGE;
    boolean weighsAlike = mask == null && alpha < 0 && Double.isNaN(noData);
    boolean unsigned =
        samples.format() == Samples.Format.UNSIGNED && samples.photometric() != Photometric.CIE_LAB;
    if (averages && weighsAlike && unsigned && PlainHalver.suits(pixels, half)) {
      PlainHalver.halve(pixels, half);
      return half;
    }
    int width = pixels.getWidth();
    values = new double[2 * width * bands];
    int[] words = new int[values.length];
    int[] valid = new int[2 * width];
    double[] row = new double[half.getWidth() * bands];

    for (int y = 0; y < half.getHeight(); y++) {
      int rows = Math.min(2, pixels.getHeight() - 2 * y);
      load(pixels, 2 * y, rows, words);
      if (mask != null) {
        mask.getPixels(mask.getMinX(), mask.getMinY() + 2 * y, width, rows, valid);
      }
      for (int x = 0; x < half.getWidth(); x++) {
        for (int i = 0; i < CORNERS; i++) {
          int pixel = Math.min(i / 2, rows - 1) * width + Math.min(2 * x + i % 2, width - 1);
          corners[i] = pixel * bands;
          maskWeights[i] = mask == null || valid[pixel] != 0 ? 1 : 0;
        }
        if (averages) {
          average(row, x * bands);
        } else {
          int pixel = pick() / bands;
          System.arraycopy(values, pixel * bands, row, x * bands, bands);
          copyLongs(pixels, new Point(pixel % width, 2 * y + pixel / width), half, new Point(x, y));
        }
      }
      store(row, half, y, words);
    }
    return half;
  }

  private static WritableRaster newHalf(Raster whole, Samples samples) throws IOException {
    return SpooledRaster.newRaster(samples, half(whole.getWidth()), half(whole.getHeight()));
  }

  private void load(Raster pixels, int top, int rows, int[] words) {
    int y = pixels.getMinY() + top;
    if (floats || samples.areLongs()) {
      pixels.getPixels(pixels.getMinX(), y, pixels.getWidth(), rows, values);
      return;
    }
    pixels.getPixels(pixels.getMinX(), y, pixels.getWidth(), rows, words);
    for (int band = 0; band < bands; band++) {
      // CIELab's a and b are signed, whatever SampleFormat says (TIFF 6.0 section 23).
      boolean signed =
          samples.format() == Samples.Format.SIGNED
              || (samples.photometric() == Photometric.CIE_LAB
                  && band > 0
                  && band < samples.colors());
      int unused = Long.SIZE - samples.bits()[band];
      for (int i = band; i < words.length; i += bands) {
        long word = (long) words[i] << unused;
        values[i] = (double) (signed ? word >> unused : word >>> unused);
      }
    }
  }

  private void store(double[] row, WritableRaster half, int y, int[] words) {
    if (floats) {
      half.setPixels(0, y, half.getWidth(), 1, row);
    } else if (!samples.areLongs()) {
      for (int i = 0; i < row.length; i++) {
        words[i] = (int) (long) row[i];
      }
      half.setPixels(0, y, half.getWidth(), 1, words);
    }
  }

  /** Copies a pixel of 64-bit integers, which would be rounded on their way through doubles. */
  private void copyLongs(Raster pixels, Point from, WritableRaster half, Point to) {
    for (int band = 0; band < bands && half.getDataBuffer() instanceof DataBufferLong out; band++) {
      int x = pixels.getMinX() + from.x;
      int y = pixels.getMinY() + from.y;
      if (pixels.getDataBuffer() instanceof DataBufferLong in
          && pixels.getSampleModel() instanceof ComponentSampleModel model) {
        int at =
            model.getOffset(
                x - pixels.getSampleModelTranslateX(), y - pixels.getSampleModelTranslateY(), band);
        out.getData()[(to.y * half.getWidth() + to.x) * bands + band] = in.getData()[at];
      } else {
        half.setSample(to.x, to.y, band, pixels.getSampleDouble(x, y, band));
      }
    }
  }

  private void average(double[] row, int at) {
    for (int i = 0; i < CORNERS; i++) {
      double opacity = alpha < 0 ? 1 : values[corners[i] + alpha];
      colorWeights[i] = opacity > 0 ? opacity * maskWeights[i] : 0;
    }
    for (int band = 0; band < bands; band++) {
      double mean = mean(band, band < samples.colors() ? colorWeights : maskWeights);
      mean = Double.isNaN(mean) ? mean(band, EQUAL_WEIGHTS) : mean;
      row[at + band] = Double.isNaN(mean) ? values[corners[0] + band] : mean;
    }
  }

  /** The mean of a band's samples that hold data, or NaN if none of them has any weight. */
  private double mean(int band, double[] weights) {
    double sum = 0;
    double total = 0;
    double last = Double.NaN;
    for (int i = 0; i < CORNERS; i++) {
      double value = values[corners[i] + band];
      if (weights[i] > 0 && !isGap(value)) {
        sum += value * weights[i];
        total += weights[i];
        last = value;
      }
    }
    double mean = floats ? sum / total : Math.floor(sum / total + 0.5);
    // Data on both sides of the no-data value must not average to a hole.
    return isGap(mean) || floats && isGap((float) mean) ? last : mean;
  }

  private boolean isGap(double value) {
    return Double.isNaN(value) || (floats ? FloatGaps.matches(value, noData) : value == noData);
  }

  /** Where the first valid pixel begins, or the commonest one, of which the first wins a tie. */
  private int pick() {
    int best = corners[0];
    int most = 0;
    for (int i = 0; i < CORNERS; i++) {
      int count = 0;
      for (int j = i; j < CORNERS && isValid(i); j++) {
        count += j == i || (rule == Overviews.COMMONEST && areEqual(i, j) && isValid(j)) ? 1 : 0;
      }
      if (count > most) {
        best = corners[i];
        most = count;
      }
    }
    return best;
  }

  private boolean areEqual(int corner, int other) {
    int at = corners[corner];
    return Arrays.equals(values, at, at + bands, values, corners[other], corners[other] + bands);
  }

  /** Whether a pixel shows, and has data in any of its bands. */
  private boolean isValid(int corner) {
    int at = corners[corner];
    boolean hasData = false;
    for (int band = 0; band < bands && !hasData; band++) {
      double value = values[at + band];
      hasData = band != samples.alpha() && !isGap(value);
    }
    return hasData
        && maskWeights[corner] > 0
        && (samples.alpha() < 0 || values[at + samples.alpha()] > 0);
  }
}
