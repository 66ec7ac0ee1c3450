package io.giftiff.tiff.write;

import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;

/**
 * The quick way to halve the commonest pages: unsigned bytes or shorts, of which every one counts
 * alike. It gives what {@link Halver} would, but moves whole rows and works in integers.
 */
final class PlainHalver {
  private PlainHalver() {}

  /** Whether two rasters hand over their samples one to an element, in the same type. */
  static boolean suits(Raster pixels, Raster half) {
    int type = half.getTransferType();
    return (type == DataBuffer.TYPE_BYTE || type == DataBuffer.TYPE_USHORT)
        && pixels.getTransferType() == type
        && pixels.getSampleModel() instanceof ComponentSampleModel
        && half.getSampleModel() instanceof ComponentSampleModel;
  }

  static void halve(Raster pixels, WritableRaster half) {
    int bands = pixels.getNumBands();
    int[] columns = new int[2 * half.getWidth() * bands];
    int[] means = new int[half.getWidth() * bands];
    int length = pixels.getWidth() * bands;
    Object row = null;
    Object halfRow = half.getDataElements(0, 0, half.getWidth(), 1, null);
    for (int y = 0; y < half.getHeight(); y++) {
      Arrays.fill(columns, 0);
      for (int i = 0; i < 2; i++) {
        int top = pixels.getMinY() + Math.min(2 * y + i, pixels.getHeight() - 1);
        row = pixels.getDataElements(pixels.getMinX(), top, pixels.getWidth(), 1, row);
        add(row, columns);
      }
      // At an odd edge the last column counts twice, as the last row does above.
      System.arraycopy(columns, length - bands, columns, length, columns.length - length);
      for (int band = 0; band < bands; band++) {
        for (int to = band, from = band; to < means.length; to += bands, from += 2 * bands) {
          means[to] = (columns[from] + columns[from + bands] + 2) >> 2;
        }
      }
      narrow(means, halfRow);
      half.setDataElements(0, y, half.getWidth(), 1, halfRow);
    }
  }

  private static void add(Object row, int[] sums) {
    if (row instanceof byte[] bytes) {
      for (int i = 0; i < bytes.length; i++) {
        sums[i] += Byte.toUnsignedInt(bytes[i]);
      }
    } else if (row instanceof short[] shorts) {
      for (int i = 0; i < shorts.length; i++) {
        sums[i] += Short.toUnsignedInt(shorts[i]);
      }
    }
  }

  private static void narrow(int[] values, Object row) {
    if (row instanceof byte[] bytes) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) values[i];
      }
    } else if (row instanceof short[] shorts) {
      for (int i = 0; i < shorts.length; i++) {
        shorts[i] = (short) values[i];
      }
    }
  }
}
