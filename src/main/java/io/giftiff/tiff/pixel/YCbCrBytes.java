package io.giftiff.tiff.pixel;

import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.WritableRaster;

/**
 * {@link YCbCr} for rasters of bytes, by tables of integers. It gives the very same results, which
 * manifests depend on: a sum that lies close to a rounding step is left to the plain formula.
 */
final class YCbCrBytes implements Tone {
  private static final int FRACTION_BITS = 20;
  private static final int ONE = 1 << FRACTION_BITS;

  /** More than the floats of the plain formula can be off by, in sums of terms up to this size. */
  private static final int MARGIN = ONE >> 11;

  private static final float LARGEST_TERM = 320;

  // Where each table begins, in the order of YCbCr.terms. That of Y comes first.
  private static final int RED_OF_CR = 256;
  private static final int BLUE_OF_CB = 2 * 256;
  private static final int GREEN_OF_CR = 3 * 256;
  private static final int GREEN_OF_CB = 4 * 256;

  /** The level for the whole part of a sum. The upper half, for negative sums, is 0. */
  private static final byte[] CLAMPED = new byte[1 << Integer.SIZE - FRACTION_BITS];

  static {
    for (int whole = 0; whole < CLAMPED.length / 2; whole++) {
      CLAMPED[whole] = (byte) Math.min(whole, 0xff);
    }
  }

  private final YCbCr formula;
  private final int[] terms = new int[5 * 256];

  private YCbCrBytes(YCbCr formula) {
    this.formula = formula;
  }

  /** A tone for a formula of 8 bits. Odd coefficients can make its terms too large for tables. */
  static Tone of(YCbCr formula) {
    YCbCrBytes tables = new YCbCrBytes(formula);
    for (int level = 0; level < 256; level++) {
      float[] terms = formula.terms(level);
      for (int i = 0; i < terms.length; i++) {
        if (!(Math.abs(terms[i]) <= LARGEST_TERM)) {
          return Tone.of(formula);
        }
        tables.terms[256 * i + level] = Math.round(terms[i] * ONE);
      }
      tables.terms[level] += ONE / 2 + MARGIN;
    }
    return tables;
  }

  @Override
  public void apply(WritableRaster raster, int top, int bottom) {
    if (!(raster.getSampleModel() instanceof PixelInterleavedSampleModel model
        && raster.getDataBuffer() instanceof DataBufferByte buffer
        && raster.getParent() == null)) {
      Tone.of(formula).apply(raster, top, bottom);
      return;
    }
    for (int y = top; y < bottom; y++) {
      convert(
          buffer.getData(),
          buffer.getOffset() + y * model.getScanlineStride(),
          raster.getWidth(),
          model);
    }
  }

  private void convert(byte[] bytes, int start, int width, PixelInterleavedSampleModel model) {
    int step = model.getPixelStride();
    int first = model.getBandOffsets()[0];
    int second = model.getBandOffsets()[1];
    int third = model.getBandOffsets()[2];
    for (int at = start, end = start + width * step; at < end; at += step) {
      int y = bytes[at + first] & 0xff;
      int cb = bytes[at + second] & 0xff;
      int cr = bytes[at + third] & 0xff;
      int red = terms[y] + terms[RED_OF_CR + cr];
      int green = terms[y] + terms[GREEN_OF_CR + cr] + terms[GREEN_OF_CB + cb];
      int blue = terms[y] + terms[BLUE_OF_CB + cb];
      if (isClose(red) || isClose(green) || isClose(blue)) {
        int[] pixel = {y, cb, cr};
        formula.apply(pixel, 0);
        red = pixel[0] * ONE;
        green = pixel[1] * ONE;
        blue = pixel[2] * ONE;
      }
      bytes[at + first] = CLAMPED[red >>> FRACTION_BITS];
      bytes[at + second] = CLAMPED[green >>> FRACTION_BITS];
      bytes[at + third] = CLAMPED[blue >>> FRACTION_BITS];
    }
  }

  private static boolean isClose(int sum) {
    return (sum & ONE - 2 * MARGIN) == 0;
  }
}
