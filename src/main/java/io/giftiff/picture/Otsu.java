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

  /**
   * A split of a histogram into a dark class and a light one.
   *
   * @param level the brightest of the dark class
   * @param contrast the difference of their means
   * @param between the variance between them, times the square of the number of pixels
   */
  private record Split(int level, double contrast, double between) {}

  /** The {@link #level} for the grays of a page, or the middle of the scale if it is blank. */
  static int brightestBlack(long[] counts) {
    int brightest = counts.length - 1;
    while (brightest > 0 && counts[brightest] == 0) {
      brightest--;
    }
    int white = whiteAbove(brightest);
    Split best = split(counts);
    double separation =
        best.between / (moment(counts, 0) * moment(counts, 2) - Math.pow(moment(counts, 1), 2));
    return best.contrast / white >= (separation > WELL_SEPARATED ? FAINT_CONTRAST : CLEAR_CONTRAST)
        ? best.level
        : white / 2;
  }

  /**
   * The level that leaves the greatest variance between the dark class and the light one; -1 if
   * {@code counts} have one value.
   */
  static int level(long[] counts) {
    return split(counts).level;
  }

  private static Split split(long[] counts) {
    double pixels = moment(counts, 0);
    double sum = moment(counts, 1);
    double dark = 0;
    double darkSum = 0;
    Split best = new Split(-1, 0, 0);
    for (int gray = 0; gray < counts.length - 1; gray++) {
      dark += (double) counts[gray];
      darkSum += (double) gray * counts[gray];
      double contrast = (sum - darkSum) / (pixels - dark) - darkSum / dark;
      double between = dark * (pixels - dark) * contrast * contrast;
      if (between > best.between) {
        best = new Split(gray, contrast, between);
      }
    }
    return best;
  }

  /**
   * The value of white at the depth that {@code brightest} needs, which is at least 8 bits, since
   * scanners store 12 bits in 16.
   */
  static int whiteAbove(int brightest) {
    return 2 * Integer.highestOneBit(Math.max(255, brightest)) - 1;
  }

  private static double moment(long[] counts, int power) {
    return IntStream.range(0, counts.length)
        .filter(gray -> counts[gray] > 0)
        .mapToDouble(gray -> Math.pow(gray, power) * counts[gray])
        .sum();
  }
}
