package io.giftiff.tiff.pixel;

/**
 * What each pair of Cb and Cr adds to Y in JPEG's formula. An entry has a lane of ten bits for each
 * of red, green and blue, so that one addition works out a whole pixel. A lane holds 256 more than
 * its term, so it is never negative.
 */
final class ChromaTable {
  static final int LEVELS = 256;

  // The lanes' shifts. That of red is 0.
  static final int GREEN = 10;
  static final int BLUE = 20;

  /**
   * Marks a term for green or blue so close to n + 0.5 that floats may round it either way. No term
   * for red is.
   */
  static final int DOUBTFUL = Integer.MIN_VALUE;

  private static final int FRACTION_BITS = 20;
  private static final int ONE = 1 << FRACTION_BITS;

  /** More than the formula's floats can be off by. */
  private static final int MARGIN = ONE >> 13;

  private ChromaTable() {}

  /** The entries of {@code formula}, at 256 times Cb plus Cr. */
  static int[] of(YCbCr formula) {
    int[] redOfCr = new int[LEVELS];
    int[] greenOfCr = new int[LEVELS];
    for (int cr = 0; cr < LEVELS; cr++) {
      redOfCr[cr] = LEVELS + (forRounding(formula.terms(cr).redOfCr()) >> FRACTION_BITS);
      greenOfCr[cr] = Math.round(formula.terms(cr).greenOfCr() * ONE);
    }
    int[] table = new int[LEVELS * LEVELS];
    for (int cb = 0; cb < LEVELS; cb++) {
      int blue = inLane(forRounding(formula.terms(cb).blueOfCb()), BLUE);
      int greenOfCb = forRounding(formula.terms(cb).greenOfCb());
      for (int cr = 0; cr < LEVELS; cr++) {
        table[cb * LEVELS + cr] = redOfCr[cr] | inLane(greenOfCb + greenOfCr[cr], GREEN) | blue;
      }
    }
    return table;
  }

  private static int forRounding(float term) {
    return Math.round(term * ONE) + ONE / 2 + MARGIN;
  }

  /** The whole part of {@code term} in the lane at {@code shift}, and whether it is doubtful. */
  private static int inLane(int term, int shift) {
    boolean close = (term & ONE - 2 * MARGIN) == 0;
    return LEVELS + (term >> FRACTION_BITS) << shift | (close ? DOUBTFUL : 0);
  }
}
