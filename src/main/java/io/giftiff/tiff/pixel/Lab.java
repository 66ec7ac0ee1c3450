package io.giftiff.tiff.pixel;

import io.giftiff.color.Srgb;
import io.giftiff.picture.Photometric;

/** CIE L*a*b* (TIFF 6.0 section 23) to sRGB, under the D50 white that Photoshop and ICC use. */
final class Lab implements Tone.PixelChange {
  private static final double[] D50 = {0.96422, 1, 0.82521};

  /** XYZ under D50 to linear sRGB, with Bradford's adaptation. */
  private static final double[][] TO_SRGB = {
    {3.1338561, -1.6168667, -0.4906146},
    {-0.9787684, 1.9161415, 0.0334540},
    {0.0719453, -0.2289914, 1.4052427}
  };

  private final int depth;

  /** CIELab stores a* and b* signed; ICCLab adds half the range to them. */
  private final int signBit;

  Lab(Photometric photometric, int depth) {
    this.depth = depth;
    this.signBit = photometric == Photometric.CIE_LAB ? 1 << depth - 1 : 0;
  }

  @Override
  public void apply(int[] row, int at) {
    double most = (1 << depth) - 1;
    double fy = (row[at] * 100 / most + 16) / 116;
    double x = D50[0] * cube(fy + chroma(row[at + 1]) / 500);
    double y = D50[1] * cube(fy);
    double z = D50[2] * cube(fy - chroma(row[at + 2]) / 200);
    for (int i = 0; i < 3; i++) {
      double linear =
          Math.max(0, Math.min(1, TO_SRGB[i][0] * x + TO_SRGB[i][1] * y + TO_SRGB[i][2] * z));
      row[at + i] = (int) Math.round(most * Srgb.toLevel(linear));
    }
  }

  private double chroma(int stored) {
    return Math.scalb((double) (stored ^ signBit), 8 - depth) - 128;
  }

  private static double cube(double f) {
    return f > 6.0 / 29 ? f * f * f : (f - 4.0 / 29) * 108 / 841;
  }
}
