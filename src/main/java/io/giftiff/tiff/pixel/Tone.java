package io.giftiff.tiff.pixel;

import io.giftiff.picture.Samples;
import java.awt.image.DataBufferByte;
import java.awt.image.WritableRaster;

/** Changes stored samples, in place, into those that a colour model can show. */
public interface Tone {
  /**
   * Changes whole rows, from {@code top} up to {@code bottom}. The raster may be a child that holds
   * some columns of its parent, unless several pixels share a byte.
   */
  void apply(WritableRaster raster, int top, int bottom);

  /** Converts the colour samples of the pixel that starts at {@code row[at]}. */
  interface PixelChange {
    void apply(int[] row, int at);
  }

  /** A tone that works pixel by pixel. */
  static Tone of(PixelChange change) {
    return (raster, top, bottom) -> {
      int bands = raster.getNumBands();
      int part = Math.min(raster.getWidth(), 1 + 4096 / bands);
      int[] row = new int[part * bands];
      for (int y = top; y < bottom; y++) {
        for (int x = 0, width; x < raster.getWidth(); x += width) {
          width = Math.min(part, raster.getWidth() - x);
          raster.getPixels(x, y, width, 1, row);
          for (int at = 0; at < width * bands; at += bands) {
            change.apply(row, at);
          }
          raster.setPixels(x, y, width, 1, row);
        }
      }
    };
  }

  /** Makes white-is-zero samples black-is-zero, as the JDK's reader does. */
  static Tone inverting(Samples samples) {
    if (Storage.isPacked(samples) || samples.count() == 1 && samples.areUnsigned(8)) {
      return (raster, top, bottom) -> {
        byte[] bytes = ((DataBufferByte) raster.getDataBuffer()).getData();
        int stride = bytes.length / raster.getHeight();
        int length = Storage.isPacked(samples) ? stride : raster.getWidth();
        for (int y = top; y < bottom; y++) {
          int start = y * stride - raster.getSampleModelTranslateX();
          Bits.invert(bytes, start, start + length);
        }
      };
    }
    if (samples.count() == 1 && samples.areUnsigned(16)) {
      return Tone::invertShorts;
    }
    int white = -1 >>> Integer.SIZE - samples.bits()[0];
    return of((row, at) -> row[at] ^= white);
  }

  private static void invertShorts(WritableRaster raster, int top, int bottom) {
    short[] shorts = Words.shorts(raster.getDataBuffer());
    int stride = shorts.length / raster.getHeight();
    for (int y = top; y < bottom; y++) {
      int start = y * stride - raster.getSampleModelTranslateX();
      for (int i = start, end = start + raster.getWidth(); i < end; i++) {
        shorts[i] = (short) ~shorts[i];
      }
    }
  }
}
