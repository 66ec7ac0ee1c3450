package io.giftiff.tiff.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.tiff.directory.Layout;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpooledBandTest {
  private long pixelsRead;

  private static int sample(int x, int y, int depth) {
    return (x * 7 + x / 13 + y * 3) % (1 << depth);
  }

  /** A picture whose pixels are computed, as a step's are, and counted. */
  private Picture counted(Dimension size, int depth) {
    PixelFormat format = PixelFormat.of(ColorKind.GRAY, depth);
    return Picture.stored(
        size,
        format,
        1,
        area -> {
          pixelsRead += (long) area.width * area.height;
          Band band = Band.blank(format, area.width, area.height);
          for (int i = 0; i < band.bytes().length; i++) {
            band.bytes()[i] =
                (byte) sample(area.x + i % area.width, area.y + i / area.width, depth);
          }
          return band;
        });
  }

  private static void assertHolds(Raster raster, Rectangle area, int depth) {
    int[] expected = new int[area.width * area.height];
    Arrays.setAll(expected, i -> sample(area.x + i % area.width, area.y + i / area.width, depth));
    int[] found =
        raster.getPixels(
            raster.getMinX(),
            raster.getMinY(),
            raster.getWidth(),
            raster.getHeight(),
            (int[]) null);
    assertThat(Arrays.mismatch(found, expected)).as("first difference in %s", area).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 8})
  void tilesComeFromOneReadOfEachRow(int depth) throws IOException {
    Rectangle all = new Rectangle(1001, 70);
    try (SpooledBand band = new SpooledBand(counted(all.getSize(), depth))) {
      for (int y = 0; y < all.height; y += 32) {
        for (int x = 0; x < all.width; x += 48) {
          Rectangle tile = new Rectangle(x, y, 48, 32).intersection(all);
          assertHolds(band.readColumns(tile), tile, depth);
        }
      }
    }
    assertThat(pixelsRead).isEqualTo(1001 * 70);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void rowsComeFromOneReadOfEachTile(int depth) throws IOException {
    Picture source = counted(new Dimension(140_001, 256), depth);
    Layout tiles =
        new Layout(
            source.width(),
            256,
            256,
            256,
            true,
            false,
            source.format().samples(),
            1,
            1,
            ByteOrder.BIG_ENDIAN);
    try (SpooledBand band = new SpooledBand(source)) {
      for (int y = 0; y < 256; y += 51) {
        Rectangle rows = new Rectangle(259, y, source.width() - 259, Math.min(3, 256 - y));
        assertHolds(band.readRows(rows, tiles), rows, depth);
      }
    }
    assertThat(pixelsRead).isEqualTo((source.width() - 256L) * 256);
  }
}
