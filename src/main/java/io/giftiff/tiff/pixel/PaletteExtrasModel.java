package io.giftiff.tiff.pixel;

import io.giftiff.picture.Samples;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/** A palette index followed by other samples, one of which may be alpha. */
public final class PaletteExtrasModel extends ColorModel {
  private final IndexColorModel palette;
  private final Samples samples;
  private final int alpha;
  private final int opaque;

  static ColorModel of(IndexColorModel palette, Samples samples) {
    return new PaletteExtrasModel(palette, samples);
  }

  private PaletteExtrasModel(IndexColorModel palette, Samples samples) {
    super(
        samples.bitsPerPixel(),
        new int[] {8, 8, 8, 8},
        palette.getColorSpace(),
        samples.alpha() >= 0,
        false,
        samples.alpha() >= 0 ? TRANSLUCENT : OPAQUE,
        Storage.shownType(samples));
    this.palette = palette;
    this.samples = samples;
    this.alpha = samples.alpha();
    this.opaque = alpha < 0 ? 0 : (1 << samples.bits()[alpha]) - 1;
  }

  public Samples samples() {
    return samples;
  }

  @Override
  public int getRGB(Object pixel) {
    int rgb = palette.getRGB(sample(pixel, 0));
    return alpha < 0 ? rgb : sample(pixel, alpha) * 255 / opaque << 24 | rgb & 0xffffff;
  }

  private static int sample(Object pixel, int band) {
    if (pixel instanceof int[] ints) {
      return ints[band];
    }
    return pixel instanceof byte[] bytes ? bytes[band] & 0xff : ((short[]) pixel)[band] & 0xffff;
  }

  @Override
  public Object getDataElements(int argb, @Nullable Object pixel) {
    WritableRaster one = createCompatibleWritableRaster(1, 1);
    one.setSample(0, 0, 0, sample(palette.getDataElements(argb | 0xff000000, null), 0));
    if (alpha >= 0) {
      one.setSample(0, 0, alpha, (argb >>> 24) * opaque / 255);
    }
    return one.getDataElements(0, 0, pixel);
  }

  @Override
  public int getAlpha(Object pixel) {
    return getRGB(pixel) >>> 24;
  }

  @Override
  public int getRed(Object pixel) {
    return getRed(sample(pixel, 0));
  }

  @Override
  public int getGreen(Object pixel) {
    return getGreen(sample(pixel, 0));
  }

  @Override
  public int getBlue(Object pixel) {
    return getBlue(sample(pixel, 0));
  }

  @Override
  public int getAlpha(int index) {
    return palette.getAlpha(index);
  }

  @Override
  public int getRed(int index) {
    return palette.getRed(index);
  }

  @Override
  public int getGreen(int index) {
    return palette.getGreen(index);
  }

  @Override
  public int getBlue(int index) {
    return palette.getBlue(index);
  }

  @Override
  public boolean isCompatibleRaster(Raster raster) {
    return isCompatibleSampleModel(raster.getSampleModel());
  }

  @Override
  public boolean isCompatibleSampleModel(SampleModel model) {
    return model.getNumBands() == samples.count() && model.getTransferType() == transferType;
  }

  @Override
  public SampleModel createCompatibleSampleModel(int width, int height) {
    return Storage.interleaved(transferType, width, height, samples.count());
  }

  @Override
  public WritableRaster createCompatibleWritableRaster(int width, int height) {
    return Raster.createWritableRaster(createCompatibleSampleModel(width, height), null);
  }

  /** The colours come from the palette, so there is nothing to premultiply. */
  @Override
  public ColorModel coerceData(WritableRaster raster, boolean premultiplied) {
    return this;
  }
}
