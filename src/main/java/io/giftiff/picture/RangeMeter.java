package io.giftiff.picture;

import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Measures the {@link Range} of some channels of a picture, in one pass or, to clip it, a few. */
final class RangeMeter {
  /** Programs mark missing data with huge floats, and do not always say so. */
  private static final double LARGEST_MEASUREMENT = 1e30;

  private static final int BINS = 1 << 16;

  /** A clipped range is exact enough once it spans this many bins. */
  private static final int ENOUGH_BINS = 1 << 10;

  /** Each pass narrows the range at least 64 times. */
  private static final int MOST_PASSES = 12;

  private final Picture picture;
  private final int[] channels;

  RangeMeter(Picture picture, int[] channels) {
    this.picture = picture;
    this.channels = channels;
  }

  /**
   * The range without the share {@code clip} of the samples at each end; with them, if all the rest
   * are equal.
   */
  Range measure(double clip) throws IOException {
    Range whole = scan(sample -> {});
    Range range = whole;
    for (int pass = 0; clip > 0 && pass < MOST_PASSES && range.least() < range.most(); pass++) {
      Range wider = range;
      range = narrow(wider, clip);
      if ((range.most() - range.least()) * BINS >= (wider.most() - wider.least()) * ENOUGH_BINS) {
        break;
      }
    }
    return range.least() < range.most() ? range : whole;
  }

  /**
   * The least and the greatest sample in those bins of {@code range} that are not wholly clipped.
   */
  private Range narrow(Range range, double clip) throws IOException {
    // The first and the last bin take what lies outside the range.
    long[] counts = new long[BINS + 2];
    double[] least = new double[counts.length];
    double[] most = new double[counts.length];
    double scale = (BINS - 1) / (range.most() - range.least());
    scan(
        sample -> {
          int bin =
              sample < range.least()
                  ? 0
                  : sample > range.most()
                      ? BINS + 1
                      : 1 + (int) Math.min(BINS - 1, (sample - range.least()) * scale);
          boolean first = counts[bin]++ == 0;
          least[bin] = first ? sample : Math.min(least[bin], sample);
          most[bin] = first ? sample : Math.max(most[bin], sample);
        });
    long total = Arrays.stream(counts).sum();
    long clipped = (long) (clip * total);
    return new Range(
        least[Histograms.binOf(counts, clipped)],
        most[Histograms.binOf(counts, total - 1 - clipped)],
        range.mostAlpha(),
        range.gaps());
  }

  /** Passes each sample that counts to {@code samples}, and returns their range. */
  private Range scan(DoubleConsumer samples) throws IOException {
    PixelFormat format = picture.format();
    Meaning meaning = picture.meaning();
    // The row and its validity as doubles, and as much again for the bands that they come from.
    long rowBytes = 2L * picture.width() * (format.channels() + 1) * Double.BYTES;
    Allocation.requireFree(rowBytes, "a row of " + picture.width() + " pixels");
    BandCursor rows = new BandCursor(picture);
    BandCursor mask = meaning.mask() == null ? null : new BandCursor(meaning.mask());
    double[] valid = new double[picture.width()];
    Arrays.fill(valid, 1);
    double[] row = new double[picture.width() * format.channels()];
    double least = Range.EMPTY.least();
    double most = Range.EMPTY.most();
    double mostAlpha = 0;
    boolean gaps = false;
    for (int y = 0; y < picture.height(); y++) {
      rows.getRow(y, row);
      if (mask != null) {
        mask.getRow(y, valid);
      }
      for (int x = 0, at = 0; at < row.length; x++, at += format.channels()) {
        double alpha = format.hasAlphaChannel() ? row[at + format.alpha()] : 1;
        mostAlpha = alpha > mostAlpha ? alpha : mostAlpha;
        for (int channel : channels) {
          double sample = row[at + channel];
          if (meaning.isGap(sample, format)) {
            gaps = true;
          } else if (valid[x] > 0 && alpha > 0 && Math.abs(sample) < LARGEST_MEASUREMENT) {
            least = Math.min(least, sample);
            most = Math.max(most, sample);
            samples.accept(sample);
          }
        }
      }
    }
    return new Range(least, most, mostAlpha, gaps);
  }
}
