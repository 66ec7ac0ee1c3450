package io.giftiff.picture;

import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.util.Arrays;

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

  /** Programs mark missing data with huge floats, and do not always say so. */
  private static final double LARGEST_MEASUREMENT = 1e30;

  /** Finds a range when a step needs it, since that takes a pass over the pixels. */
  public interface Finder {
    Range find() throws IOException;
  }

  /** The range that {@code picture} is shown in: that of its stack, or else its own. */
  static Range of(Picture picture) throws IOException {
    Finder finder = picture.meaning().range();
    return finder != null ? finder.find() : measure(picture);
  }

  /**
   * Measures the colours of {@code given}, leaving out the pixels that are masked or wholly
   * transparent.
   */
  public static Range measure(Picture given) throws IOException {
    Picture picture = Render.decode(ExpandPalette.expand(given));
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
    double least = EMPTY.least;
    double most = EMPTY.most;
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
        for (int i = at; i < at + format.colors(); i++) {
          if (meaning.isGap(row[i], format)) {
            gaps = true;
          } else if (valid[x] > 0 && alpha > 0 && Math.abs(row[i]) < LARGEST_MEASUREMENT) {
            least = Math.min(least, row[i]);
            most = Math.max(most, row[i]);
          }
        }
      }
    }
    return new Range(least, most, mostAlpha, gaps);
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
