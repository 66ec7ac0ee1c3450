package io.giftiff.tiff.pixel;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.tiff.directory.Codes;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** YCbCr to RGB, by TIFF 6.0 sections 20 and 21. */
public final class YCbCr implements Tone.PixelChange {
  private static final double[] CCIR_601 = {0.299, 0.587, 0.114};

  /** What a Cb or Cr value adds to Y, to give red, green and blue. */
  record Terms(float redOfCr, float blueOfCb, float greenOfCr, float greenOfCb) {}

  private final float most;
  private final float[] zero = new float[3];
  private final float[] scale = new float[3];
  private final float redFromCr;
  private final float blueFromCb;
  private final float greenFromCr;
  private final float greenFromCb;

  private YCbCr(int depth, double[] luma, double[] reference) {
    most = (1 << depth) - 1;
    for (int i = 0; i < 3; i++) {
      zero[i] = (float) reference[2 * i];
      scale[i] =
          (float)
              ((i == 0 ? most : Math.floor(most / 2)) / (reference[2 * i + 1] - reference[2 * i]));
    }
    redFromCr = (float) (2 - 2 * luma[0]);
    blueFromCb = (float) (2 - 2 * luma[2]);
    greenFromCr = (float) (redFromCr * luma[0] / luma[1]);
    greenFromCb = (float) (blueFromCb * luma[2] / luma[1]);
  }

  /** The Y of a colour, by the usual coefficients. */
  static double luma(double red, double green, double blue) {
    return CCIR_601[0] * red + CCIR_601[1] * green + CCIR_601[2] * blue;
  }

  /** The conversion that JPEG codecs use, whatever a page's tags say. */
  public static Tone jfif(int depth) {
    return depth == Byte.SIZE ? new YCbCrBytes() : Tone.of(jfifFormula(depth));
  }

  static YCbCr jfifFormula(int depth) {
    return new YCbCr(depth, CCIR_601, fullRange(depth));
  }

  /** The conversion that a page's coefficients and reference black and white give. */
  static Tone of(Directory directory, int depth) throws IOException {
    double[] luma = values(directory, Tags.YCBCR_COEFFICIENTS, CCIR_601);
    double[] reference = values(directory, Tags.REFERENCE_BLACK_WHITE, fullRange(depth));
    if (luma[1] == 0
        || reference[0] == reference[1]
        || reference[2] == reference[3]
        || reference[4] == reference[5]) {
      directory.report(
          TiffRule.FIELD_VALUE,
          Tags.REFERENCE_BLACK_WHITE,
          "the YCbCr coefficients or reference values divide by zero");
      return jfif(depth);
    }
    boolean asJpeg = Arrays.equals(luma, CCIR_601) && Arrays.equals(reference, fullRange(depth));
    return asJpeg ? jfif(depth) : Tone.of(new YCbCr(depth, luma, reference));
  }

  /** The Y, Cb and Cr with which the page in {@code directory} stores the gray {@code level}. */
  static long[] gray(Directory directory, int depth, long level) throws IOException {
    double[] reference =
        directory.compression() == Codes.JPEG
            ? fullRange(depth)
            : values(directory, Tags.REFERENCE_BLACK_WHITE, fullRange(depth));
    long most = (1L << depth) - 1;
    double luma = reference[0] + (reference[1] - reference[0]) * level / most;
    return DoubleStream.of(luma, reference[2], reference[4])
        .mapToLong(value -> Math.max(0, Math.min(most, Math.round(value))))
        .toArray();
  }

  private static double[] values(Directory directory, int tag, double[] otherwise)
      throws IOException {
    Field field = directory.count(tag) == otherwise.length ? directory.field(tag) : null;
    return field != null && Arrays.stream(field.reals()).allMatch(Double::isFinite)
        ? field.reals()
        : otherwise;
  }

  private static double[] fullRange(int depth) {
    double most = (1 << depth) - 1;
    double middle = 1 << depth - 1;
    return new double[] {0, most, middle, most, middle, most};
  }

  Terms terms(int level) {
    float cb = (level - zero[1]) * scale[1];
    float cr = (level - zero[2]) * scale[2];
    return new Terms(redFromCr * cr, blueFromCb * cb, -greenFromCr * cr, -greenFromCb * cb);
  }

  @Override
  public void apply(int[] row, int at) {
    float y = (row[at] - zero[0]) * scale[0];
    float cb = (row[at + 1] - zero[1]) * scale[1];
    float cr = (row[at + 2] - zero[2]) * scale[2];
    row[at] = clamp(y + redFromCr * cr);
    row[at + 1] = clamp(y - greenFromCr * cr - greenFromCb * cb);
    row[at + 2] = clamp(y + blueFromCb * cb);
  }

  private int clamp(float value) {
    return Math.max(0, Math.min((int) most, (int) (value + 0.5f)));
  }
}
