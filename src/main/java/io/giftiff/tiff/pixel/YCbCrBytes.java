package io.giftiff.tiff.pixel;

import static io.giftiff.tiff.pixel.ChromaTable.BLUE;
import static io.giftiff.tiff.pixel.ChromaTable.DOUBTFUL;
import static io.giftiff.tiff.pixel.ChromaTable.GREEN;
import static io.giftiff.tiff.pixel.ChromaTable.LEVELS;

import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.WritableRaster;

/**
 * JPEG's {@link YCbCr} for pixels of three bytes, by tables of integers. It gives exactly the same
 * results as the formula, and manifests depend on that. Floats may round a sum near n + 0.5 either
 * way, so such a pixel is left to the formula.
 */
final class YCbCrBytes implements Tone {
  private static final int LANE_MASK = 4 * LEVELS - 1;
  private static final int ONE_IN_EACH = 1 | 1 << GREEN | 1 << BLUE;

  /** The bits of a sum that are {@link #ORDINARY} unless a lane needs clamping or is doubtful. */
  private static final int TELLING = 3 * LEVELS * ONE_IN_EACH | DOUBTFUL;

  private static final int ORDINARY = LEVELS * ONE_IN_EACH;

  /** The level for each value of a lane. */
  private static final byte[] CLAMPED = new byte[LANE_MASK + 1];

  private static final YCbCr FORMULA = YCbCr.jfifFormula(Byte.SIZE);

  /** Neighbouring pixels use few of the entries, which stay in the cache. */
  private static final int[] OF_CHROMA = ChromaTable.of(FORMULA);

  static {
    for (int lane = LEVELS; lane < CLAMPED.length; lane++) {
      CLAMPED[lane] = (byte) Math.min(lane - LEVELS, LEVELS - 1);
    }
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
      int chroma = (bytes[at + 1] & 0xff) << Byte.SIZE | bytes[at + third] & 0xff;
      int sum = (bytes[at + first] & 0xff) * ONE_IN_EACH + OF_CHROMA[chroma & 0xffff];
      if ((sum & TELLING) == ORDINARY) {
        bytes[at + first] = (byte) sum;
        bytes[at + 1] = (byte) (sum >> GREEN);
        bytes[at + third] = (byte) (sum >> BLUE);
      } else if ((sum & DOUBTFUL) == 0) {
        bytes[at + first] = clamped(sum);
        bytes[at + 1] = clamped(sum >> GREEN);
        bytes[at + third] = clamped(sum >> BLUE);
      } else {
        return at;
      }
    }
    return end;
  }

  private static byte clamped(int lane) {
    return CLAMPED[lane & LANE_MASK];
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
