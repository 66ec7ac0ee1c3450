package io.giftiff.color;

/** Numbered groups of weighted colours, of which only the means are wanted. */
final class ColorSums {
  /** Weight, red, green and blue of each group, one group after another. */
  private final long[] sums;

  ColorSums(int groups) {
    sums = new long[4 * groups];
  }

  void add(int group, int color, long weight) {
    sums[4 * group] += weight;
    sums[4 * group + 1] += weight * Rgb.red(color);
    sums[4 * group + 2] += weight * Rgb.green(color);
    sums[4 * group + 3] += weight * Rgb.blue(color);
  }

  /** Moves the sums of the group {@code from} into the group {@code to}, which may be the same. */
  void move(int from, int to) {
    for (int i = 0; i < 4; i++) {
      long sum = sums[4 * from + i];
      sums[4 * from + i] = 0;
      sums[4 * to + i] += sum;
    }
  }

  long weight(int group) {
    return sums[4 * group];
  }

  /** The mean of a group that is not empty. */
  int mean(int group) {
    return Rgb.of(mean(group, 1), mean(group, 2), mean(group, 3));
  }

  private int mean(int group, int channel) {
    return (int) ((sums[4 * group + channel] + sums[4 * group] / 2) / sums[4 * group]);
  }
}
