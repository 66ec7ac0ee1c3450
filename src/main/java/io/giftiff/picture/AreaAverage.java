package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a picture at another size, each the mean of the area under it. Samples that are
 * masked, no-data or NaN do not count, and the others count as much as they are opaque.
 *
 * <p>Lengths are measured so that an old pixel is as long as the new picture has pixels, and the
 * reverse. Every overlap is then a whole number, and flat areas stay exactly flat.
 */
final class AreaAverage implements Pixels {
  /** The sums of bytes in a column fit an int in a picture of up to this height. */
  private static final int TALLEST_IN_INTS = Integer.MAX_VALUE / 255;

  private final Picture source;
  private final PixelFormat format;
  private final Dimension size;
  private final BandCursor rows;
  private final int channels;

  /** Whether samples differ in how much they count, beyond their overlap. */
  private final boolean weighted;

  private @Nullable MaskRows mask;

  AreaAverage(Picture source, Dimension size) {
    this.source = source;
    this.format = source.format();
    this.size = size;
    this.rows = new BandCursor(source);
    this.channels = format.channels();
    this.weighted = source.mayBeTransparent();
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(format, area.width, area.height);
    int length = source.width() * channels;
    boolean inInts =
        !weighted
            && format.sampleBytes() == 1
            && format.color() != ColorKind.CODED_SIGNED_CHROMA
            && source.height() <= TALLEST_IN_INTS;
    int[] byteSums = new int[inInts ? length : 0];
    double[] row = new double[inInts ? 0 : length];
    double[] sums = new double[length];
    double[] weights = new double[weighted ? length : 0];
    double[] means = new double[result.rowLength()];
    double[] totals = new double[result.rowLength()];
    Arrays.fill(totals, (double) source.width() * source.height());
    for (int y = 0; y < area.height; y++) {
      if (inInts) {
        sumBytesDown(area.y + y, byteSums, sums);
      } else {
        sumDown(area.y + y, row, sums, weights);
      }
      sumAcross(sums, area, means);
      if (weighted) {
        sumAcross(weights, area, totals);
      }
      divide(means, totals);
      result.setRow(y, means);
    }
    return result;
  }

  /** The first old pixel that lies under a new one. */
  private static int firstUnder(long pixel, long newLength, long oldLength) {
    return (int) (pixel * oldLength / newLength);
  }

  /** How much of an old pixel lies under a new one; 0 or less if none does. */
  private static int overlap(long old, long pixel, long newLength, long oldLength) {
    return (int)
        (Math.min((pixel + 1) * oldLength, (old + 1) * newLength)
            - Math.max(pixel * oldLength, old * newLength));
  }

  /** What {@link #sumDown} does, several times as fast, for the commonest pictures. */
  private void sumBytesDown(int y, int[] byteSums, double[] sums) throws IOException {
    Arrays.fill(byteSums, 0);
    int old = firstUnder(y, size.height, source.height());
    for (int share; (share = overlap(old, y, size.height, source.height())) > 0; old++) {
      addBytes(rows.bandAt(old).bytes(), rows.rowIn(old) * byteSums.length, share, byteSums);
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = byteSums[i];
    }
  }

  private static void addBytes(byte[] bytes, int start, int share, int[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (bytes[start + i] & 0xff) * share;
    }
  }

  /** Sums each column of the old rows that lie under a new one. */
  private void sumDown(int y, double[] row, double[] sums, double[] weights) throws IOException {
    Arrays.fill(sums, 0);
    Arrays.fill(weights, 0);
    int old = firstUnder(y, size.height, source.height());
    for (int share; (share = overlap(old, y, size.height, source.height())) > 0; old++) {
      rows.getRow(old, row);
      if (weighted) {
        mask = mask == null ? new MaskRows(source) : mask;
        addWeighted(row, mask.row(old), share, sums, weights);
      } else {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += row[i] * share;
        }
      }
    }
  }

  private void addWeighted(
      double[] row, double[] valid, int share, double[] sums, double[] weights) {
    Meaning meaning = source.meaning();
    int alpha = format.alpha();
    boolean straight = format.hasAlphaChannel() && !format.premultiplied();
    for (int x = 0, at = 0; at < row.length; x++, at += channels) {
      double weight = share * valid[x];
      double opacity = straight ? row[at + alpha] : 1;
      for (int channel = 0; channel < channels; channel++) {
        double sample = row[at + channel];
        double own = channel == alpha ? weight : meaning.isGap(sample) ? 0 : weight * opacity;
        if (own > 0) {
          sums[at + channel] += sample * own;
          weights[at + channel] += own;
        }
      }
    }
  }

  /** Sums the columns that lie under each new pixel of an area. */
  private void sumAcross(double[] columns, Rectangle area, double[] sums) {
    Arrays.fill(sums, 0);
    for (int x = 0; x < area.width; x++) {
      int old = firstUnder(area.x + x, size.width, source.width());
      for (int share; (share = overlap(old, area.x + x, size.width, source.width())) > 0; old++) {
        for (int channel = 0; channel < channels; channel++) {
          sums[x * channels + channel] += columns[old * channels + channel] * share;
        }
      }
    }
  }

  private void divide(double[] sums, double[] weights) {
    Meaning meaning = source.meaning();
    double gap = meaning.hasNoData() || format.number() == NumberKind.FLOAT ? meaning.noData() : 0;
    // A black and white pixel that is half black becomes black, or thin lines would vanish.
    boolean zeroIsBlack =
        format.color() == ColorKind.PALETTE
            ? format.palette()[0] == Rgb.OPAQUE
            : format.color() == ColorKind.GRAY;
    double bias = format.isBilevel() && zeroIsBlack ? -1e-9 : 0;
    for (int i = 0; i < sums.length; i++) {
      double mean = sums[i] / weights[i] + bias;
      if (!weighted) {
        sums[i] = mean;
      } else if (i % channels == format.alpha()) {
        sums[i] = weights[i] > 0 ? mean : 0;
      } else {
        sums[i] = weights[i] > 0 ? meaning.besideNoData(mean, format) : gap;
      }
    }
  }
}
