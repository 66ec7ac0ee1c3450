package io.giftiff.tiff.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Sampling;
import io.giftiff.testing.Pictures;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A page that is too wide for the heap is halved a tile at a time, with the same result. */
class HalvingTest {
  private static double[] halve(Picture page, Sampling sampling, int side) throws IOException {
    try (Halving halving = new Halving(page, sampling)) {
      for (int y = 0; y < page.height(); y += side) {
        for (int x = 0; x < page.width(); x += side) {
          halving
              .whole()
              .readRaster(new Rectangle(x, y, side, side).intersection(new Rectangle(page.size())));
        }
      }
      return Pictures.samples(halving.half().readRaster(new Rectangle(halving.half().size())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "AREA, 49, 35",
    "AREA, 48, 33",
    "AREA, 33, 32",
    "COMMONEST, 49, 35",
    "FIRST_VALID, 49, 35"
  })
  void tilesGiveWhatTheWholePageDoes(Sampling sampling, int width, int height) throws IOException {
    Picture mask =
        ImagePictures.of(Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, width, height)).asMask();
    Picture page =
        ImagePictures.of(Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, width, height))
            .with(Meaning.PLAIN.withMask(mask));
    assertThat(halve(page, sampling, 16)).isEqualTo(halve(page, sampling, 64));
  }
}
