package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of {@link AreaAverage}, for one thread. Samples that are masked, no-data or NaN do
 * not count, and the others count as much as they are opaque.
 */
final class AreaSums {
  /** A half, and enough more that an exact half rounds up whatever the error of the doubles. */
  private static final double ROUNDING = 0.5 + 1e-9;

  private final Picture source;
  private final PixelFormat format;
  private final Axis across;
  private final Axis down;
  private final BandCursor rows;
  private final @Nullable BandCursor maskRows;

  private final int channels;

  /** Whether samples differ in how much they count, beyond their overlap. */
  private final boolean weighted;

  /**
   * The cursors give the old pixels from the origins of {@code across} and {@code down}. The source
   * itself is never read.
   */
  AreaSums(Picture source, Axis across, Axis down, BandCursor rows, @Nullable BandCursor maskRows) {
    this.source = source;
    this.format = source.format();
    this.across = across;
    this.down = down;
    this.rows = rows;
    this.maskRows = maskRows;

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
    Arrays.fill(totals, (double) across.oldLength() * down.oldLength());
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
        && across.halves()
        && down.halves()
        && (format.isUnsigned(Byte.SIZE) || format.isUnsigned(Short.SIZE))
        && format.color() != ColorKind.CODED_SIGNED_CHROMA;
  }

  /**
   * What {@link #fill} does, several times as fast, for the levels of most pyramids. At most three
   * old pixels along each axis lie under a new one.
   */
  private Band halve(Rectangle area, Band result, int top) throws IOException {
    int left = across.first(area.x);
    int[] starts = new int[area.width];
    double[] shares = new double[3 * area.width];
    for (int i = 0; i < shares.length; i++) {
      int first = across.first(area.x + i / 3);
      starts[i / 3] = (first - left) * channels;
      shares[i] =
          Math.max(0, across.overlap(first + i % 3, area.x + i / 3))
              / ((double) across.oldLength() * down.oldLength());
    }
    double[] columns = new double[starts[area.width - 1] + 3 * channels];
    int length = Math.min(columns.length, (source.width() - left) * channels);
    for (int y = 0; y < area.height; y++) {
      Arrays.fill(columns, 0);
      for (int old = down.first(area.y + y), share;
          (share = down.overlap(old, area.y + y)) > 0;
          old++) {
        Band band = rows.bandAt(old);
        add(
            band.samples(),
            rows.rowIn(old) * band.rowLength() + left * channels,
            length,
            share,
            columns);
      }
      putRow(columns, starts, shares, result.samples(), (top + y) * result.rowLength());
    }
    return result;
  }

  /**
   * Adds up three {@code columns} from each of the {@code starts}, by their {@code shares}, into
   * {@code samples} from the index {@code to} on.
   */
  private void putRow(double[] columns, int[] starts, double[] shares, Object samples, int to) {
    for (int x = 0, next = to; x < starts.length; x++) {
      for (int at = starts[x]; at < starts[x] + channels; at++, next++) {
        int mean =
            (int)
                (columns[at] * shares[3 * x]
                    + columns[at + channels] * shares[3 * x + 1]
                    + columns[at + 2 * channels] * shares[3 * x + 2]
                    + ROUNDING);
        if (samples instanceof byte[] bytes) {
          bytes[next] = (byte) mean;
        } else {
          ((short[]) samples)[next] = (short) mean;
        }
      }
    }
  }

  /**
   * Adds to {@code sums} the {@code length} {@code samples} from {@code start} on, each times
   * {@code share}.
   */
  private static void add(Object samples, int start, int length, double share, double[] sums) {
    if (samples instanceof byte[] bytes) {
      for (int i = 0; i < length; i++) {
        sums[i] += Byte.toUnsignedInt(bytes[start + i]) * share;
      }
    } else if (samples instanceof short[] shorts) {
      for (int i = 0; i < length; i++) {
        sums[i] += Short.toUnsignedInt(shorts[start + i]) * share;
      }
    }
  }

  /** What {@link #sumDown} does, several times as fast, for the commonest pictures. */
  private void sumBytesDown(int y, ByteColumns columns) throws IOException {
    int old = down.first(y);
    for (int share; (share = down.overlap(old, y)) > 0; old++) {
      Band band = rows.bandAt(old);
      columns.add(band.bytes(), rows.rowIn(old) * band.rowLength(), share);
    }
    columns.flush();
  }

  /** Sums each column of the old rows that lie under the new row {@code y}. */
  private void sumDown(int y, double[] row, double[] sums, double[] weights) throws IOException {
    Arrays.fill(weights, 0);
    int old = down.first(y);
    for (int share; (share = down.overlap(old, y)) > 0; old++) {
      rows.getRow(old, row);
      if (weighted) {
        addWeighted(row, old, share, sums, weights);
      } else {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += row[i] * share;
        }
      }
    }
  }

  private void addWeighted(double[] row, int y, int share, double[] sums, double[] weights)
      throws IOException {
    byte[] valid = maskRows == null ? null : maskRows.bandAt(y).bytes();
    int start = maskRows == null ? 0 : maskRows.rowIn(y) * source.width();
    SampleWeights.add(source, row, valid, start, share, sums, weights);
  }

  /**
   * Adds up into {@code sums} the {@code columns} that lie under each new pixel of {@code area}.
   */
  private void sumAcross(double[] columns, Rectangle area, double[] sums) {
    int old = across.first(area.x);
    Arrays.fill(sums, 0);
    for (int x = 0; x < area.width; x++) {
      // The last old pixel under one new pixel may lie under the next one too.
      old -= across.overlap(old - 1L, area.x + x) > 0 ? 1 : 0;
      for (int share; (share = across.overlap(old, area.x + x)) > 0; old++) {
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
