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

  /** The greatest quotient in the blurred page that is a mark, and not the paper's grain. */
  int markLevel() {
    return belowPaper(INK_NOISES * Histograms.medianDeviation(blurred), MARK_CONTRAST);
  }

  /** The greatest quotient of ink, by Otsu's method. */
  int inkLevel() {
    int faintest = belowPaper(INK_NOISES * Histograms.medianDeviation(blurred), INK_CONTRAST);
    int level = Otsu.level(sharp);
    if (level >= 0 && level <= faintest) {
      return level;
    }
    // With very little ink, the method splits the grain. Halfway to the darkest marks is then
    // better.
    long marks = countUpTo(faintest);
    int halfway = (Histograms.binOf(blurred, marks / 10) + Histograms.median(blurred)) / 2;
    return marks == 0 ? faintest : Math.min(faintest, halfway);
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
