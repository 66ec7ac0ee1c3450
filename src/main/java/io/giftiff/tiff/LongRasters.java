package io.giftiff.tiff;

import io.giftiff.plugin.support.DataBufferLong;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;

/**
 * Exact access to samples that are 64-bit integers. Java's rasters have no such type, so their own
 * methods see doubles, which are rounded above 2<sup>53</sup>. An unsigned sample is the long with
 * its bits, as {@link Long#toUnsignedString(long)} takes it.
 */
public final class LongRasters {
  private LongRasters() {}

  /**
   * A raster of signed {@code samples}, for {@link TiffDocumentWriter}. The array is not copied.
   */
  public static WritableRaster signed(long[] samples, int width, int height) {
    return wrap(new DataBufferLong(samples, /* signed= */ true), width, height);
  }

  /**
   * A raster of unsigned {@code samples}, for {@link TiffDocumentWriter}. The array is not copied.
   */
  public static WritableRaster unsigned(long[] samples, int width, int height) {
    return wrap(new DataBufferLong(samples, /* signed= */ false), width, height);
  }

  /** The array holds rows of pixels, and its length says how many bands a pixel has. */
  private static WritableRaster wrap(DataBufferLong data, int width, int height) {
    long pixels = (long) width * height;
    if (width < 1 || height < 1 || data.getSize() < pixels || data.getSize() % pixels != 0) {
      throw new IllegalArgumentException(
          "%d samples do not fill %dx%d pixels".formatted(data.getSize(), width, height));
    }
    SampleModel model = DataBufferLong.model((int) (data.getSize() / pixels), data.isSigned());
    return Raster.createWritableRaster(
        model.createCompatibleSampleModel(width, height), data, null);
  }

  /**
   * Whether {@code raster} holds 64-bit integers, as it does if it was read from a {@link TiffPage}
   * of them.
   */
  public static boolean holdsLongs(Raster raster) {
    return raster.getDataBuffer() instanceof DataBufferLong;
  }

  /**
   * A copy of all samples, in the order of {@link Raster#getPixels}.
   *
   * @throws IllegalArgumentException unless the raster {@link #holdsLongs}
   */
  public static long[] samples(Raster raster) {
    return DataBufferLong.samples(raster);
  }
}
