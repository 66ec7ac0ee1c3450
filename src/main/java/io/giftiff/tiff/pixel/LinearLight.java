package io.giftiff.tiff.pixel;

import io.giftiff.color.Srgb;
import java.awt.image.DataBufferFloat;
import java.awt.image.WritableRaster;

/** Applies sRGB's transfer curve to floats of linear light. Values over 1 stay over 1. */
final class LinearLight implements Tone {

  @Override
  public void apply(WritableRaster raster, int top, int bottom) {
    float[] samples = ((DataBufferFloat) raster.getDataBuffer()).getData();
    int stride = raster.getWidth() * raster.getNumBands();
    for (int i = top * stride; i < bottom * stride; i++) {
      samples[i] = (float) Srgb.toLevel(samples[i]);
    }
  }
}
