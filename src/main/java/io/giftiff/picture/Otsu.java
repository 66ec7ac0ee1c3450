package io.giftiff.picture;

import java.util.stream.IntStream;

/** Otsu's method for the level that separates ink from paper, with a guard for blank pages. */
final class Otsu {
  /** Two classes whose means differ by this share of the gray scale count as ink and paper. */
  private static final double CLEAR_CONTRAST = 16.0 / 255;

  /**
   * Classes this close still count as ink and paper if they are well separated. Closer ones are a
   * blank page's noise.
   */
  private static final double FAINT_CONTRAST = 4.0 / 255;

  /**
   * Two classes are well separated if this share of the variance lies between them. Splitting noise
   * in two gives 0.64, and splitting an even gradient 0.75.
   */
  private static final double WELL_SEPARATED = 0.9;

  private Otsu() {}

  /** The level that leaves the greatest variance between the dark class and the light one. */
  static int brightestBlack(long[] counts) {
    int white = scale(counts);
    double pixels = moment(counts, 0);
    double sum = moment(counts, 1);
    double dark = 0;
    double darkSum = 0;
    double greatest = 0;
    double bestContrast = 0;
    int best = 0;
    for (int gray = 0; gray < white; gray++) {
      dark += (double) counts[gray];
      darkSum += (double) gray * counts[gray];
      double contrast = (sum - darkSum) / (pixels - dark) - darkSum / dark;
      double between = dark * (pixels - dark) * contrast * contrast;
      if (between > greatest) {
        greatest = between;
        bestContrast = contrast / white;
        best = gray;
      }
    }
    double separation = greatest / (pixels * moment(counts, 2) - sum * sum);
    return bestContrast >= (separation > WELL_SEPARATED ? FAINT_CONTRAST : CLEAR_CONTRAST)
        ? best
        : white / 2;
  }

  /**
   * The value of white at the depth that {@code counts} use, which is at least 8 bits, since
   * scanners store 12 bits in 16.
   */
  private static int scale(long[] counts) {
    int brightest = counts.length - 1;
    while (brightest > 255 && counts[brightest] == 0) {
      brightest--;
    }
    return 2 * Integer.highestOneBit(brightest) - 1;
  }

  private static double moment(long[] counts, int power) {
    return IntStream.range(0, counts.length)
        .filter(gray -> counts[gray] > 0)
        .mapToDouble(gray -> Math.pow(gray, power) * counts[gray])
        .sum();
  }
}
