package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a strip that was left out holds. The stored values are those that GDAL reads. */
class SparseChunksTest {
  private static OnePage page(Photometric photometric, String noData) {
    OnePage page =
        new OnePage(2, 2)
            .with(Tags.PHOTOMETRIC, photometric.code())
            .with(Tags.SAMPLES_PER_PIXEL, photometric.colors());
    return noData == null ? page : page.with(Field.ofText(Tags.GDAL_NO_DATA, noData));
  }

  @ParameterizedTest
  @CsvSource({
    "UNSIGNED, 1, 1, 1",
    "UNSIGNED, 4, 9, 9",
    "UNSIGNED, 8, 300, 255",
    "UNSIGNED, 8, -9999, 0",
    "UNSIGNED, 8, nan, 0",
    "UNSIGNED, 12, 4095, 4095",
    "UNSIGNED, 64, 18446744073709551615, 18446744073709551615",
    "SIGNED, 8, -128, -128",
    "SIGNED, 16, -9999, -9999",
    "SIGNED, 32, ' -2147483648 ', -2147483648",
    "FLOAT, 16, -1.5, -1.5",
    "FLOAT, 32, -3.4028234663852886e+38, -3.4028234663852886e+38",
    "FLOAT, 32, nan, NaN",
    "FLOAT, 64, -inf, -Infinity",
    "FLOAT, 64, none, 0"
  })
  void holdsTheNoDataValue(NumberKind format, int depth, String noData, double expected)
      throws IOException {
    byte[] file =
        page(Photometric.BLACK_IS_ZERO, noData)
            .with(Tags.SAMPLE_FORMAT, format.code())
            .with(Tags.BITS_PER_SAMPLE, depth)
            .sparse(1);
    assertThat(Arrays.stream(Pictures.samples(Pages.stored(file))).boxed())
        .hasSize(4)
        .containsOnly(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "RGB, , 1, 000000",
    "RGB, 200, 1, c8c8c8",
    "RGB, 200, 2, c8c8c8",
    "YCBCR, , 1, 000000",
    "YCBCR, , 2, 000000",
    "YCBCR, 200, 1, c8c8c8",
    "CIE_LAB, , 1, 000000",
    "ICC_LAB, , 1, 000000",
    "SEPARATED, , 1, ffffff",
    "SEPARATED, 255, 2, 000000",
    "WHITE_IS_ZERO, , 1, ffffff",
    "WHITE_IS_ZERO, 255, 1, 000000"
  })
  void showsInEveryColorSpace(Photometric photometric, String noData, int planar, String rgb)
      throws IOException {
    byte[] file =
        page(photometric, noData)
            .with(Tags.PLANAR_CONFIGURATION, planar)
            .sparse(planar == 2 ? photometric.colors() : 1);
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0, 2, 2, null, 0, 2))
        .containsOnly(0xff000000 | Integer.parseInt(rgb, 16));
  }
}
