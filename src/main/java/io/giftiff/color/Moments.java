package io.giftiff.color;

/**
 * The weighted sums of a group's colours and of their products, which tell how the colours spread.
 */
final class Moments {
  private static final int POWER_ROUNDS = 4;

  /**
   * A plane through colour space: the colours whose dot product with the normal ({@code red},
   * {@code green}, {@code blue}) is {@code offset}.
   */
  record Plane(double red, double green, double blue, double offset) {
    /** Whether a colour lies on the side that the normal points to. */
    boolean faces(int color) {
      return red * Rgb.red(color) + green * Rgb.green(color) + blue * Rgb.blue(color) > offset;
    }
  }

  private double weight;
  private double red;
  private double green;
  private double blue;
  private double redRed;
  private double redGreen;
  private double redBlue;
  private double greenGreen;
  private double greenBlue;
  private double blueBlue;

  void add(int color, double colorWeight) {
    double r = Rgb.red(color);
    double g = Rgb.green(color);
    double b = Rgb.blue(color);
    weight += colorWeight;
    red += colorWeight * r;
    green += colorWeight * g;
    blue += colorWeight * b;
    redRed += colorWeight * r * r;
    redGreen += colorWeight * r * g;
    redBlue += colorWeight * r * b;
    greenGreen += colorWeight * g * g;
    greenBlue += colorWeight * g * b;
    blueBlue += colorWeight * b * b;
  }

  long weight() {
    return (long) weight;
  }

  /** The mean colour. The total weight must not be 0. */
  int mean() {
    return Rgb.of(
        (int) (red / weight + 0.5), (int) (green / weight + 0.5), (int) (blue / weight + 0.5));
  }

  /** The summed squared distance to the mean. */
  double error() {
    return redRed + greenGreen + blueBlue - (red * red + green * green + blue * blue) / weight;
  }

  /**
   * The plane through the mean that lies across the direction of the widest spread. That is found
   * by power iteration, from a direction to which no natural spread of colours is perpendicular.
   */
  Plane widestCut() {
    Plane plane = throughMean(0.53, 0.79, 0.31);
    for (int round = 0; round < POWER_ROUNDS; round++) {
      double r = plane.red();
      double g = plane.green();
      double b = plane.blue();
      plane =
          throughMean(
              redRed * r + redGreen * g + redBlue * b - red * plane.offset(),
              redGreen * r + greenGreen * g + greenBlue * b - green * plane.offset(),
              redBlue * r + greenBlue * g + blueBlue * b - blue * plane.offset());
    }
    return plane;
  }

  private Plane throughMean(double r, double g, double b) {
    return new Plane(r, g, b, (r * red + g * green + b * blue) / weight);
  }
}
