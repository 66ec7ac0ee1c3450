package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.read.Page;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Threads share a wide row of tiles, and each must change only its own columns. */
class SharedBandsTest {
  private static final int SIDE = 256;
  private static final int ACROSS = 20;

  private static Page page(Photometric photometric, int depth) throws IOException {
    Random random = new Random(depth);
    byte[][] tiles = new byte[ACROSS][SIDE * SIDE * photometric.colors() * depth / Byte.SIZE];
    Stream.of(tiles).forEach(random::nextBytes);
    return Pages.first(
        new OnePage(ACROSS * SIDE, SIDE)
            .with(Tags.PHOTOMETRIC, photometric.code())
            .with(Tags.SAMPLES_PER_PIXEL, photometric.colors())
            .with(Tags.BITS_PER_SAMPLE, depth)
            .with(Tags.YCBCR_SUBSAMPLING, 1, 1)
            .with(Tags.TILE_WIDTH, SIDE)
            .with(Tags.TILE_HEIGHT, SIDE)
            .strips(tiles));
  }

  @ParameterizedTest
  @CsvSource({"WHITE_IS_ZERO, 1", "WHITE_IS_ZERO, 8", "WHITE_IS_ZERO, 12", "YCBCR, 8", "RGB, 16"})
  void aWideRowIsItsTilesSideBySide(Photometric photometric, int depth) throws IOException {
    Page page = page(photometric, depth);
    int left = 5;
    Raster row =
        page.readShown(new Rectangle(left, 0, ACROSS * SIDE - left, SIDE), new ReadParam());
    for (int x = SIDE; x < ACROSS * SIDE; x += SIDE) {
      Raster tile = page.readShown(new Rectangle(x, 0, SIDE, SIDE), new ReadParam());
      int[] inRow = row.getPixels(x - left, 0, SIDE, SIDE, (int[]) null);
      assertThat(Arrays.mismatch(inRow, tile.getPixels(0, 0, SIDE, SIDE, (int[]) null)))
          .isEqualTo(-1);
    }
  }
}
