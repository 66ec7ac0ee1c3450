package io.giftiff.tiff.pixel;

import java.awt.image.DataBufferFloat;
import java.awt.image.WritableRaster;

/** Applies sRGB's transfer curve to floats of linear light. Values over 1 stay over 1. */
final class LinearLight implements Tone {
  static double toSrgb(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * StrictMath.pow(light, 1 / 2.4) - 0.055;
  }

  @Override
  public void apply(WritableRaster raster, int top, int bottom) {
    float[] samples = ((DataBufferFloat) raster.getDataBuffer()).getData();
    int stride = raster.getWidth() * raster.getNumBands();
    for (int i = top * stride; i < bottom * stride; i++) {
      samples[i] = (float) toSrgb(samples[i]);
    }
  }
}
