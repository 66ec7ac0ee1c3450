package io.giftiff.tiff.compression;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Layout;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loops that work on whole words, against the definition in TIFF 6.0 section 14. */
class PredictorTest {
  private static final int MARGIN = 9;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void addsEachByteToItsLeftNeighbourAtEveryWidth(int bands) {
    for (int width = 1; width <= 40; width++) {
      byte[] noise = new byte[MARGIN + width * bands + MARGIN];
      new Random(width).nextBytes(noise);
      assertSums(noise, width, bands);
      byte[] allCarries = new byte[noise.length];
      Arrays.fill(allCarries, (byte) 0xff);
      assertSums(allCarries, width, bands);
    }
  }

  private static void assertSums(byte[] row, int width, int bands) {
    byte[] expected = row.clone();
    for (int i = MARGIN + bands; i < MARGIN + width * bands; i++) {
      expected[i] += expected[i - bands];
    }
    Samples samples =
        Samples.uniform(
            Photometric.BLACK_IS_ZERO, NumberKind.UNSIGNED, bands, 8, new int[bands - 1]);
    Layout layout =
        new Layout(width, 1, width, 1, false, false, samples, 1, 1, ByteOrder.LITTLE_ENDIAN);
    new Predictor(Predictor.HORIZONTAL, layout, 0).undo(row, MARGIN);
    assertThat(row).as("%d pixels", width).isEqualTo(expected);
  }
}
