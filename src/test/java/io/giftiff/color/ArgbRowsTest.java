package io.giftiff.color;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgbRowsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13})
  void colourImagesReadAsGetRgbGivesThem(int type) {
    BufferedImage whole = new BufferedImage(20, 10, type);
    Random random = new Random(type);
    for (int i = 0; i < 200; i++) {
      whole.setRGB(i % 20, i / 20, random.nextInt() | 0x80000000);
    }
    BufferedImage part = whole.getSubimage(3, 2, 11, 7);

    int[] read = ArgbRows.of(part).readAll();

    for (int i = 0; i < read.length; i++) {
      int expected = part.getRGB(i % 11, i / 11);
      assertThat(read[i] >>> 24).isEqualTo(expected >>> 24);
      assertThat(Rgb.distance(read[i], expected))
          .isLessThanOrEqualTo(part.isAlphaPremultiplied() ? 3 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8, 64, 255",
    "0, 6, 16, 63",
    "1, 16, 16448, 65535",
    "1, 12, 1028, 4095",
    "2, 16, 8224, 32767",
    "3, 32, 1077952576, -1",
    "4, 32, 0.251, 1",
    "5, 64, 0.251, 1"
  })
  void grayKeepsItsLevel(int dataType, int bits, double quarter, double full) {
    int level = bits == 6 ? 65 : 64;
    assertThat(readGray(dataType, bits, false, quarter)).isEqualTo(Rgb.of(level, level, level));
    assertThat(readGray(dataType, bits, false, full, quarter)).isEqualTo(level << 24 | 0xffffff);
    assertThat(readGray(dataType, bits, true, quarter, quarter)).isEqualTo(level << 24 | 0xffffff);
  }

  @Test
  void floatsOutOfRangeAreClamped() {
    assertThat(readGray(DataBuffer.TYPE_FLOAT, 32, false, 7.5)).isEqualTo(0xffffffff);
    assertThat(readGray(DataBuffer.TYPE_FLOAT, 32, false, -1)).isEqualTo(0xff000000);
    assertThat(readGray(DataBuffer.TYPE_FLOAT, 32, false, Double.NaN)).isEqualTo(0xff000000);
  }

  @Test
  void aCustomModelIsAskedAndAnyOriginWillDo() {
    ColorModel inverted =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE) {
          @Override
          public int getRGB(Object pixel) {
            return super.getRGB(pixel) ^ 0xffffff;
          }
        };
    WritableRaster raster =
        inverted.createCompatibleWritableRaster(1, 2).createWritableTranslatedChild(-5, 9);
    raster.setPixel(-5, 10, new int[] {1, 2, 3});

    assertThat(ArgbRows.of(raster, inverted).readAll()).containsExactly(0xffffffff, 0xfffefdfc);
  }

  private static int readGray(int dataType, int bits, boolean premultiplied, double... samples) {
    boolean alpha = samples.length > 1;
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            new int[] {bits, bits},
            alpha,
            premultiplied,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            dataType);
    WritableRaster raster = model.createCompatibleWritableRaster(1, 1);
    raster.setPixel(0, 0, samples);
    return ArgbRows.of(raster, model).readAll()[0];
  }
}
