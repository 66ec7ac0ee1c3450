package io.giftiff.plugin.support;

import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.util.Arrays;

/**
 * Exact 64-bit integers, for which Java's rasters have no type. To code that does not know this
 * class it is a buffer of doubles, whose values are rounded above 2^53.
 */
public final class DataBufferLong extends DataBuffer {
  private static final double TWO_TO_63 = 0x1p63;

  private final long[] data;
  private final boolean signed;

  /** A buffer on {@code data}, which is not copied. */
  public DataBufferLong(long[] data, boolean signed) {
    super(TYPE_DOUBLE, data.length);
    this.data = data;
    this.signed = signed;
  }

  /** An interleaved model of one pixel. Rasters made from it get buffers of this class. */
  public static SampleModel model(int bands, boolean signed) {
    return new Model(1, 1, bands, signed);
  }

  /** A copy of the samples of {@code raster}, in the order of {@link Raster#getPixels}. */
  public static long[] samples(Raster raster) {
    if (!(raster.getDataBuffer() instanceof DataBufferLong data
        && raster.getSampleModel() instanceof ComponentSampleModel model)) {
      throw new IllegalArgumentException("the raster does not hold 64-bit integers");
    }
    int left = raster.getMinX() - raster.getSampleModelTranslateX();
    int top = raster.getMinY() - raster.getSampleModelTranslateY();
    int bands = raster.getNumBands();
    int width = raster.getWidth();
    long[] samples = new long[width * raster.getHeight() * bands];
    Arrays.setAll(
        samples,
        i ->
            data.getData()[
                model.getOffset(left + i / bands % width, top + i / bands / width, i % bands)]);
    return samples;
  }

  /** The array itself. */
  public long[] getData() {
    return data;
  }

  public boolean isSigned() {
    return signed;
  }

  @Override
  public int getElem(int bank, int index) {
    return (int) getElemDouble(bank, index);
  }

  @Override
  public float getElemFloat(int index) {
    return (float) getElemDouble(index);
  }

  @Override
  public float getElemFloat(int bank, int index) {
    return (float) getElemDouble(index);
  }

  @Override
  public double getElemDouble(int index) {
    return toDouble(data[index], signed);
  }

  @Override
  public double getElemDouble(int bank, int index) {
    return getElemDouble(index);
  }

  @Override
  public void setElem(int bank, int index, int value) {
    setElemDouble(index, value);
  }

  @Override
  public void setElemFloat(int index, float value) {
    setElemDouble(index, value);
  }

  @Override
  public void setElemFloat(int bank, int index, float value) {
    setElemDouble(index, value);
  }

  @Override
  public void setElemDouble(int index, double value) {
    data[index] = toLong(value, signed);
  }

  @Override
  public void setElemDouble(int bank, int index, double value) {
    setElemDouble(index, value);
  }

  /** The double that is nearest to {@code value}. */
  public static double toDouble(long value, boolean signed) {
    // Halving keeps the lowest bit, so that a value just over a tie is still rounded up.
    return signed || value >= 0 ? (double) value : 2.0 * (value >>> 1 | value & 1);
  }

  /** The value that is nearest to a double. NaN gives 0. */
  public static long toLong(double value, boolean signed) {
    if (signed) {
      return (long) Math.rint(value);
    }
    return value >= TWO_TO_63
        ? (long) (value - TWO_TO_63) | Long.MIN_VALUE
        : Math.max(0, (long) Math.rint(value));
  }

  /** Whether a double holds {@code value} exactly. */
  public static boolean fitsDouble(long value, boolean signed) {
    long size = signed ? Math.abs(value) : value;
    return Long.SIZE - Long.numberOfLeadingZeros(size) - Long.numberOfTrailingZeros(size) <= 53;
  }

  private static final class Model extends PixelInterleavedSampleModel {
    private final boolean signed;

    Model(int width, int height, int bands, boolean signed) {
      super(TYPE_DOUBLE, width, height, bands, width * bands, Region.allBands(bands));
      this.signed = signed;
    }

    @Override
    public SampleModel createCompatibleSampleModel(int width, int height) {
      return new Model(width, height, numBands, signed);
    }

    @Override
    public DataBuffer createDataBuffer() {
      return new DataBufferLong(new long[scanlineStride * height], signed);
    }
  }
}
