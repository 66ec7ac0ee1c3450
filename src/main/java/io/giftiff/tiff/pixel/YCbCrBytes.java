package io.giftiff.tiff.pixel;

import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.WritableRaster;

/**
 * JPEG's {@link YCbCr} for pixels of three bytes, by tables of integers. It gives the very same
 * results as the formula, and manifests depend on that. The formula's floats can fall on either
 * side of a half, so a sum that lies close to one is left to the formula.
 */
final class YCbCrBytes implements Tone {
  private static final int LEVELS = 256;
  private static final int FRACTION_BITS = 20;
  private static final int ONE = 1 << FRACTION_BITS;

  /** More than the formula's floats can be off by. */
  private static final int MARGIN = ONE >> 13;

  // What each Cb and Cr adds to Y. The low half of a long is the term for green, with its fraction.
  // The high half is the rounded term for blue or red.
  private static final long[] OF_CB = new long[LEVELS];
  private static final long[] OF_CR = new long[LEVELS];

  /** The level for a sum, by its low bits. The upper half is for negative sums. */
  private static final byte[] CLAMPED = new byte[4 * LEVELS];

  /** Marks a term for blue that is close to a half. No term for red is. */
  private static final long DOUBTFUL = Long.MIN_VALUE;

  private static final YCbCr FORMULA = YCbCr.jfifFormula(Byte.SIZE);

  static {
    for (int sum = 0; sum < CLAMPED.length / 2; sum++) {
      CLAMPED[sum] = (byte) Math.min(sum, LEVELS - 1);
    }
    for (int level = 0; level < LEVELS; level++) {
      YCbCr.Terms terms = FORMULA.terms(level);
      int blue = forRounding(terms.blueOfCb());
      OF_CB[level] = entry(blue, forRounding(terms.greenOfCb())) | (isClose(blue) ? DOUBTFUL : 0);
      OF_CR[level] = entry(forRounding(terms.redOfCr()), Math.round(terms.greenOfCr() * ONE));
    }
  }

  private static int forRounding(float term) {
    return Math.round(term * ONE) + ONE / 2 + MARGIN;
  }

  private static boolean isClose(int sum) {
    return (sum & ONE - 2 * MARGIN) == 0;
  }

  private static long entry(int blueOrRed, int green) {
    long whole = blueOrRed >> FRACTION_BITS & CLAMPED.length - 1;
    return whole << Integer.SIZE | Integer.toUnsignedLong(green);
  }

  @Override
  public void apply(WritableRaster raster, int top, int bottom) {
    if (!(raster.getSampleModel() instanceof PixelInterleavedSampleModel model
        && raster.getDataBuffer() instanceof DataBufferByte buffer
        && model.getPixelStride() == 3
        && model.getNumBands() == 3
        && model.getBandOffsets()[1] == 1)) {
      Tone.of(FORMULA).apply(raster, top, bottom);
      return;
    }
    int first = model.getBandOffsets()[0];
    for (int y = top; y < bottom; y++) {
      int at =
          buffer.getOffset()
              + (y - raster.getSampleModelTranslateY()) * model.getScanlineStride()
              - 3 * raster.getSampleModelTranslateX();
      int end = at + 3 * raster.getWidth();
      while ((at = convertWhileSure(buffer.getData(), at, end, first)) < end) {
        convertByFormula(buffer.getData(), at, first);
        at += 3;
      }
    }
  }

  /**
   * Returns where it stopped. A loop without a call in it is much faster.
   *
   * @param first where Y and red stand within a pixel: 0 or 2
   */
  private static int convertWhileSure(byte[] bytes, int start, int end, int first) {
    int third = 2 - first;
    for (int at = start; at < end; at += 3) {
      int y = bytes[at + first] & 0xff;
      long ofCb = OF_CB[bytes[at + 1] & 0xff];
      long ofCr = OF_CR[bytes[at + third] & 0xff];
      int green = (int) ofCb + (int) ofCr;
      if (ofCb < 0 || isClose(green)) {
        return at;
      }
      bytes[at + first] = clamped(y + (int) (ofCr >> Integer.SIZE));
      bytes[at + 1] = clamped(y + (green >> FRACTION_BITS));
      bytes[at + third] = clamped(y + (int) (ofCb >> Integer.SIZE));
    }
    return end;
  }

  private static byte clamped(int sum) {
    return CLAMPED[sum & CLAMPED.length - 1];
  }

  private static void convertByFormula(byte[] bytes, int at, int first) {
    int third = 2 - first;
    int[] pixel = {bytes[at + first] & 0xff, bytes[at + 1] & 0xff, bytes[at + third] & 0xff};
    FORMULA.apply(pixel, 0);
    bytes[at + first] = (byte) pixel[0];
    bytes[at + 1] = (byte) pixel[1];
    bytes[at + third] = (byte) pixel[2];
  }
}
