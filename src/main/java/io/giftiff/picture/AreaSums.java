package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of {@link AreaAverage}, for one thread. Samples that are masked, no-data or NaN do
 * not count, and the others count as much as they are opaque.
 *
 * <p>Along an axis of n old and m new pixels, an old pixel is m units long and a new one n units.
 * Every overlap is then a whole number, and flat areas stay exactly flat.
 */
final class AreaSums {
  private final Picture source;
  private final PixelFormat format;
  private final Dimension size;
  private final BandCursor rows;
  private final @Nullable BandCursor maskRows;
  private final int firstRow;
  private final int channels;

  /** Whether samples differ in how much they count, beyond their overlap. */
  private final boolean weighted;

  /** The cursors' row 0 is the source's {@code firstRow}. The source itself is never read. */
  AreaSums(
      Picture source,
      Dimension size,
      BandCursor rows,
      @Nullable BandCursor maskRows,
      int firstRow) {
    this.source = source;
    this.format = source.format();
    this.size = size;
    this.rows = rows;
    this.maskRows = maskRows;
    this.firstRow = firstRow;
    this.channels = format.channels();
    this.weighted = source.mayBeTransparent();
  }

  /**
   * Computes {@code area} of the new picture, and puts it in {@code result} from the row {@code
   * top} on.
   */
  Band fill(Rectangle area, Band result, int top) throws IOException {
    if (isPlainHalving()) {
      return halve(area, result, top);
    }
    int length = source.width() * channels;
    double[] sums = new double[length];
    boolean plainBytes =
        !weighted && format.sampleBytes() == 1 && format.color() != ColorKind.CODED_SIGNED_CHROMA;
    ByteColumns bytes = plainBytes ? new ByteColumns(sums) : null;
    double[] row = new double[plainBytes ? 0 : length];
    double[] weights = new double[weighted ? length : 0];
    double[] means = new double[result.rowLength()];
    double[] totals = new double[result.rowLength()];
    Arrays.fill(totals, (double) source.width() * source.height());
    for (int y = 0; y < area.height; y++) {
      Arrays.fill(sums, 0);
      if (bytes != null) {
        sumBytesDown(area.y + y, bytes);
      } else {
        sumDown(area.y + y, row, sums, weights);
      }
      sumAcross(sums, area, means);
      if (weighted) {
        sumAcross(weights, area, totals);
      }
      divide(means, totals);
      result.setRow(top + y, means);
    }
    return result;
  }

  private boolean isPlainHalving() {
    return !weighted
        && source.width() == 2L * size.width
        && source.height() == 2L * size.height
        && (format.isUnsigned(Byte.SIZE) || format.isUnsigned(Short.SIZE))
        && format.color() != ColorKind.CODED_SIGNED_CHROMA;
  }

  /**
   * What {@link #fill} does, in integers and several times as fast, for the levels of most
   * pyramids.
   */
  private Band halve(Rectangle area, Band result, int top) throws IOException {
    int[] columns = new int[2 * result.rowLength()];
    for (int y = 0; y < area.height; y++) {
      Arrays.fill(columns, 0);
      for (int old = 2 * (area.y + y) - firstRow, end = old + 2; old < end; old++) {
        Band band = rows.bandAt(old);
        add(band.samples(), rows.rowIn(old) * band.rowLength() + 2 * area.x * channels, columns);
      }
      for (int channel = 0; channel < channels; channel++) {
        int to = (top + y) * result.rowLength() + channel;
        if (result.samples() instanceof byte[] bytes) {
          for (int from = channel; from < columns.length; from += 2 * channels, to += channels) {
            bytes[to] = (byte) (columns[from] + columns[from + channels] + 2 >> 2);
          }
        } else if (result.samples() instanceof short[] shorts) {
          for (int from = channel; from < columns.length; from += 2 * channels, to += channels) {
            shorts[to] = (short) (columns[from] + columns[from + channels] + 2 >> 2);
          }
        }
      }
    }
    return result;
  }

  private static void add(Object samples, int start, int[] sums) {
    if (samples instanceof byte[] bytes) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += Byte.toUnsignedInt(bytes[start + i]);
      }
    } else if (samples instanceof short[] shorts) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += Short.toUnsignedInt(shorts[start + i]);
      }
    }
  }

  /**
   * The first old pixel under the new {@code pixel}, along an axis that goes from {@code oldLength}
   * to {@code newLength} pixels.
   */
  static int firstUnder(long pixel, long newLength, long oldLength) {
    return (int) (pixel * oldLength / newLength);
  }

  /**
   * How many units of the pixel {@code old} lie under the new {@code pixel}; 0 or less if none
   * does.
   */
  private static int overlap(long old, long pixel, long newLength, long oldLength) {
    return (int)
        (Math.min((pixel + 1) * oldLength, (old + 1) * newLength)
            - Math.max(pixel * oldLength, old * newLength));
  }

  /** What {@link #sumDown} does, several times as fast, for the commonest pictures. */
  private void sumBytesDown(int y, ByteColumns columns) throws IOException {
    int old = firstUnder(y, size.height, source.height());
    for (int share; (share = overlap(old, y, size.height, source.height())) > 0; old++) {
      Band band = rows.bandAt(old - firstRow);
      columns.add(band.bytes(), rows.rowIn(old - firstRow) * band.rowLength(), share);
    }
    columns.flush();
  }

  /** Sums each column of the old rows that lie under the new row {@code y}. */
  private void sumDown(int y, double[] row, double[] sums, double[] weights) throws IOException {
    Arrays.fill(weights, 0);
    int old = firstUnder(y, size.height, source.height());
    for (int share; (share = overlap(old, y, size.height, source.height())) > 0; old++) {
      rows.getRow(old - firstRow, row);
      if (weighted) {
        addWeighted(row, old - firstRow, share, sums, weights);
      } else {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += row[i] * share;
        }
      }
    }
  }

  private void addWeighted(double[] row, int y, int share, double[] sums, double[] weights)
      throws IOException {
    Meaning meaning = source.meaning();
    byte[] valid = maskRows == null ? null : maskRows.bandAt(y).bytes();
    int start = maskRows == null ? 0 : maskRows.rowIn(y) * source.width();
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

  /**
   * Adds up into {@code sums} the {@code columns} that lie under each new pixel of {@code area}.
   */
  private void sumAcross(double[] columns, Rectangle area, double[] sums) {
    int old = firstUnder(area.x, size.width, source.width());
    Arrays.fill(sums, 0);
    for (int x = 0; x < area.width; x++) {
      // The last old pixel under one new pixel may lie under the next one too.
      old -= overlap(old - 1L, area.x + x, size.width, source.width()) > 0 ? 1 : 0;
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
