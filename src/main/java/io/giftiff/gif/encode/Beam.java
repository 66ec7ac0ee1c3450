package io.giftiff.gif.encode;

/** The few best strings of one length that a search still follows. */
final class Beam {
  private static final int WIDTH = 5;

  /** A string of the LZW table, as a candidate for the next pixels. */
  static final class Path {
    int code;
    int firstSymbol;
    int lastSymbol;

    /** The worth of the pixels that it covers, less the cost of its errors. */
    float score;

    // The faded sum of the errors to the left of the next pixel.
    float red;
    float green;
    float blue;
  }

  private final Path[] paths = new Path[WIDTH];
  private int size;

  Beam() {
    for (int i = 0; i < WIDTH; i++) {
      paths[i] = new Path();
    }
  }

  int size() {
    return size;
  }

  Path get(int index) {
    return paths[index];
  }

  void clear() {
    size = 0;
  }

  /** The path to fill in next: an unused one, or else the worst, which may still be worth more. */
  Path spare() {
    if (size < WIDTH) {
      paths[size].score = Float.NEGATIVE_INFINITY;
      return paths[size++];
    }
    Path worst = paths[0];
    for (Path path : paths) {
      worst = path.score < worst.score ? path : worst;
    }
    return worst;
  }
}
