package io.giftiff.format.video;

/** How the planes of a video code red, green and blue (ITU-T H.273, table 4). */
public enum Matrix {
  BT601(0.299, 0.114),
  BT709(0.2126, 0.0722),
  BT2020(0.2627, 0.0593),
  /** The planes are green, blue and red, in full range. */
  GBR(0, 0);

  private final double redWeight;
  private final double blueWeight;

  /** The weights of red and of blue in luma. */
  Matrix(double redWeight, double blueWeight) {
    this.redWeight = redWeight;
    this.blueWeight = blueWeight;
  }

  /** What luma, Cb and Cr each add to red; then the same for green, and for blue. */
  double[] toRgb() {
    if (this == GBR) {
      return new double[] {0, 0, 1, 1, 0, 0, 0, 1, 0};
    }
    double red = 2 * (1 - redWeight);
    double blue = 2 * (1 - blueWeight);
    double greenWeight = 1 - redWeight - blueWeight;
    return new double[] {
      1, 0, red, 1, -blue * blueWeight / greenWeight, -red * redWeight / greenWeight, 1, blue, 0
    };
  }
}
