package io.giftiff.picture;

/**
 * One axis of a resampling from {@code oldLength} to {@code newLength} pixels. An old pixel is
 * {@code newLength} units long and a new one {@code oldLength} units, so every overlap is a whole
 * number, and flat areas stay exactly flat.
 *
 * @param origin the first old pixel that is at hand. The methods count old pixels from there
 */
record Axis(int oldLength, int newLength, int origin) {
  /** The first old pixel that lies under the new {@code pixel}. */
  int first(long pixel) {
    return (int) (pixel * oldLength / newLength) - origin;
  }

  /** The first old pixel whose centre lies under the new {@code pixel} or a later one. */
  int firstCentred(long pixel) {
    return (int) ((2 * pixel * oldLength + newLength - 1) / (2L * newLength)) - origin;
  }

  /** The old pixel under the centre of the new {@code pixel}. */
  int nearest(long pixel) {
    return (int) ((2 * pixel + 1) * oldLength / (2L * newLength)) - origin;
  }

  /**
   * How many units of the pixel {@code old} lie under the new {@code pixel}; 0 or less if none
   * does.
   */
  int overlap(long old, long pixel) {
    long start = (old + origin) * newLength;
    return (int)
        (Math.min((pixel + 1) * oldLength, start + newLength) - Math.max(pixel * oldLength, start));
  }

  /** Whether the new length is half the old, rounded up. */
  boolean halves() {
    return newLength == (oldLength + 1L) / 2;
  }

  /** The same axis, with the pixels at hand beginning at {@code old}. */
  Axis from(int old) {
    return new Axis(oldLength, newLength, origin + old);
  }
}
