package io.giftiff.tiff.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class YCbCrBytesTest {
  /** A raster of shorts takes the plain formula. */
  @Test
  void givesWhatThePlainFormulaGivesForEveryColor() {
    int[] colors = new int[3 << 16];
    for (int y = 0; y < 256; y++) {
      for (int i = 0; i < 1 << 16; i++) {
        colors[3 * i] = y;
        colors[3 * i + 1] = i >> 8;
        colors[3 * i + 2] = i & 0xff;
      }
      int firstDifference =
          Arrays.mismatch(
              converted(colors, DataBuffer.TYPE_BYTE), converted(colors, DataBuffer.TYPE_USHORT));
      assertThat(firstDifference).as("Y = %d", y).isEqualTo(-1);
    }
  }

  private static int[] converted(int[] colors, int dataType) {
    WritableRaster raster = Raster.createInterleavedRaster(dataType, 256, 256, 3, null);
    raster.setPixels(0, 0, 256, 256, colors);
    YCbCr.jfif(8).apply(raster, 0, 256);
    return raster.getPixels(0, 0, 256, 256, (int[]) null);
  }
}
