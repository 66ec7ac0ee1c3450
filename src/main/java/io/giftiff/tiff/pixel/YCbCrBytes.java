package io.giftiff.tiff.pixel;

import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.WritableRaster;

/**
 * JPEG's {@link YCbCr} for pixels of three bytes, by tables of integers. It gives exactly the same
 * results as the formula, and manifests depend on that. Floats may round a sum near n + 0.5 either
 * way, so such a pixel is left to the formula.
 */
final class YCbCrBytes implements Tone {
  private static final int LEVELS = 256;
  private static final int FRACTION_BITS = 20;
  private static final int ONE = 1 << FRACTION_BITS;

  /** More than the formula's floats can be off by. */
  private static final int MARGIN = ONE >> 13;

  // One addition of longs works out a whole pixel. The long has a lane of ten bits for each colour,
  // and green's fraction below them. A lane holds 256 more than its level, so it is never negative.
  private static final int GREEN = FRACTION_BITS;
  private static final int BLUE = 32;
  private static final int RED = 48;
  private static final int LANE_MASK = 4 * LEVELS - 1;
  private static final long ONE_IN_EACH = 1L << GREEN | 1L << BLUE | 1L << RED;

  /** Marks a term for blue that is close to n + 0.5. No term for red is. */
  private static final long DOUBTFUL = 1L << 62;

  /** The bits of a sum that are {@link #ORDINARY} unless a lane needs clamping or is doubtful. */
  private static final long TELLING = 3 * LEVELS * ONE_IN_EACH | DOUBTFUL;

  private static final long ORDINARY = LEVELS * ONE_IN_EACH;

  // What each Cb and each Cr adds to Y.
  private static final long[] OF_CB = new long[LEVELS];
  private static final long[] OF_CR = new long[LEVELS];

  /** The level for each value of a lane. */
  private static final byte[] CLAMPED = new byte[LANE_MASK + 1];

  private static final YCbCr FORMULA = YCbCr.jfifFormula(Byte.SIZE);

  static {
    for (int lane = LEVELS; lane < CLAMPED.length; lane++) {
      CLAMPED[lane] = (byte) Math.min(lane - LEVELS, LEVELS - 1);
    }
    for (int level = 0; level < LEVELS; level++) {
      YCbCr.Terms terms = FORMULA.terms(level);
      int blue = forRounding(terms.blueOfCb());
      OF_CB[level] =
          ORDINARY
              + (whole(blue) << BLUE)
              + forRounding(terms.greenOfCb())
              + (isClose(blue) ? DOUBTFUL : 0);
      OF_CR[level] =
          (whole(forRounding(terms.redOfCr())) << RED) + Math.round(terms.greenOfCr() * ONE);
    }
  }

  private static int forRounding(float term) {
    return Math.round(term * ONE) + ONE / 2 + MARGIN;
  }

  private static boolean isClose(int sum) {
    return (sum & ONE - 2 * MARGIN) == 0;
  }

  private static long whole(int term) {
    return term >> FRACTION_BITS;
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
      while ((at = convertInEitherOrder(buffer.getData(), at, end, first)) < end) {
        convertByFormula(buffer.getData(), at, first);
        at += 3;
      }
    }
  }

  /** The compiler makes a faster loop of each call in which the order is a constant. */
  private static int convertInEitherOrder(byte[] bytes, int start, int end, int first) {
    return first == 0
        ? convertWhileSure(bytes, start, end, 0)
        : convertWhileSure(bytes, start, end, 2);
  }

  /**
   * Converts up to a pixel that needs the formula, since a loop without calls is much faster.
   *
   * @param first the index of Y and of red within a pixel: 0 or 2
   */
  private static int convertWhileSure(byte[] bytes, int start, int end, int first) {
    int third = 2 - first;
    for (int at = start; at < end; at += 3) {
      long sum =
          (bytes[at + first] & 0xff) * ONE_IN_EACH
              + OF_CB[bytes[at + 1] & 0xff]
              + OF_CR[bytes[at + third] & 0xff];
      if (isClose((int) sum)) {
        return at;
      }
      if ((sum & TELLING) == ORDINARY) {
        bytes[at + first] = (byte) (sum >> RED);
        bytes[at + 1] = (byte) (sum >> GREEN);
        bytes[at + third] = (byte) (sum >> BLUE);
      } else if (sum < DOUBTFUL) {
        bytes[at + first] = clamped(sum >> RED);
        bytes[at + 1] = clamped(sum >> GREEN);
        bytes[at + third] = clamped(sum >> BLUE);
      } else {
        return at;
      }
    }
    return end;
  }

  private static byte clamped(long lane) {
    return CLAMPED[(int) lane & LANE_MASK];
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
