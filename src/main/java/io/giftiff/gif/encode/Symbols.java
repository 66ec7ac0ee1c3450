package io.giftiff.gif.encode;

import org.jspecify.annotations.Nullable;

/**
 * What an LZW encoder may write for each pixel: either of two indexes, which are often the same.
 *
 * @param preferred the index that wins when both make a match equally long
 * @param leeway if present, any index whose colour is near that of {@code other} will do too
 */
record Symbols(int codeSize, byte[] preferred, byte[] other, @Nullable Leeway leeway) {
  /**
   * How far colours may move.
   *
   * @param transparent the index that neither replaces a colour nor is replaced
   * @param limit the largest squared distance
   */
  record Leeway(int[] colors, int transparent, int limit) {
    /** The leeway for {@code tolerance}, a distance in RGB, or null if that leaves none. */
    static @Nullable Leeway of(int[] colors, int transparent, double tolerance) {
      return tolerance < 1 ? null : new Leeway(colors, transparent, (int) (tolerance * tolerance));
    }
  }

  /** Pixels that leave no choice. */
  static Symbols exact(int codeSize, byte[] indexes) {
    return new Symbols(codeSize, indexes, indexes, null);
  }

  int length() {
    return preferred.length;
  }
}
