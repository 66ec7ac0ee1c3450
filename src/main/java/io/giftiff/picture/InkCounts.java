package io.giftiff.picture;

import java.util.Arrays;

/** The histograms of a page's {@link PaperTile quotients}, and the levels that follow from them. */
final class InkCounts {
  /** The standard deviation of normal noise, over its median absolute deviation. */
  private static final double NOISE_PER_DEVIATION = 1.4826;

  // Ink lies this many times the noise, and this share of the light, below the paper.
  private static final double INK_NOISES = 4;
  private static final double INK_CONTRAST = 0.08;

  /** The blur leaves a hairline of the faintest ink this contrast. */
  private static final double MARK_CONTRAST = 0.05;

  // Something fainter can still be seen, if it covers this share of the page.
  private static final double VISIBLE_NOISES = 6;
  private static final double VISIBLE_CONTRAST = 0.02;
  private static final double VISIBLE_SHARE = 0.0005;

  private final long[] sharp = new long[PaperTile.PAPER + 1];
  private final long[] blurred = new long[PaperTile.PAPER + 1];

  void add(int sharpQuotient, int blurredQuotient) {
    sharp[sharpQuotient]++;
    blurred[blurredQuotient]++;
  }

  void add(InkCounts other) {
    Arrays.setAll(sharp, i -> sharp[i] + other.sharp[i]);
    Arrays.setAll(blurred, i -> blurred[i] + other.blurred[i]);
  }

  /**
   * The greatest quotients of a black pixel.
   *
   * @param ink in the sharp page
   * @param mark in the blurred page, where anything brighter is the paper's grain
   */
  record Cuts(int ink, int mark) {}

  /** The ink's level is Otsu's, if there is enough ink to find it. */
  Cuts cuts() {
    double grain = INK_NOISES * Histograms.medianDeviation(blurred);
    int faintest = belowPaper(grain, INK_CONTRAST);
    long marks = countUpTo(faintest);
    // On a page without ink, what might be a hairline is more likely grain in a shadow.
    int mark =
        marks > VISIBLE_SHARE * countUpTo(PaperTile.PAPER)
            ? belowPaper(grain, MARK_CONTRAST)
            : faintest;
    int level = Otsu.level(sharp);
    if (level >= 0 && level <= faintest) {
      return new Cuts(level, mark);
    }
    // With very little ink, the method splits the grain. Halfway to the darkest marks is then
    // better.
    int halfway = (Histograms.binOf(blurred, marks / 10) + Histograms.median(blurred)) / 2;
    return new Cuts(marks == 0 ? faintest : Math.min(faintest, halfway), mark);
  }

  /** Whether a reader would see marks, though they may be too faint to count as ink. */
  boolean hasVisibleMarks() {
    int level = belowPaper(VISIBLE_NOISES * Histograms.medianDeviation(blurred), VISIBLE_CONTRAST);
    return countUpTo(level) > VISIBLE_SHARE * countUpTo(PaperTile.PAPER);
  }

  private int belowPaper(double deviations, double contrast) {
    return (int)
        Math.floor(
            Histograms.median(blurred)
                - Math.max(NOISE_PER_DEVIATION * deviations, contrast * PaperTile.PAPER));
  }

  private long countUpTo(int level) {
    return Arrays.stream(blurred).limit(Math.max(0, level + 1)).sum();
  }
}
