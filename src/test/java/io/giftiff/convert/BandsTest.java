package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.TestProfiles;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --bands}, {@code --gray}, {@code --depth}, {@code --srgb} and {@code --clip}. */
class BandsTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /**
   * A row of {@code width} pixels that have {@code bands} samples of 16 bits, which are gray and
   * unspecified.
   */
  private static OnePage scene(int width, int bands) {
    OnePage page =
        new OnePage(width, 1)
            .with(Tags.SAMPLES_PER_PIXEL, bands)
            .with(Tags.BITS_PER_SAMPLE, IntStream.range(0, bands).map(band -> 16).toArray());
    return bands == 1 ? page : page.with(Tags.EXTRA_SAMPLES, new int[bands - 1]);
  }

  private static byte[] words(int... samples) {
    return Field.ofShorts(0, samples).bytesIn(ByteOrder.LITTLE_ENDIAN);
  }

  private static OnePage rgb(int width) {
    return new OnePage(width, 1)
        .with(Tags.PHOTOMETRIC, 2)
        .with(Tags.SAMPLES_PER_PIXEL, 3)
        .with(Tags.BITS_PER_SAMPLE, 8, 8, 8);
  }

  @Test
  void threeBandsAreColourAndOneIsGray() throws IOException {
    files.put("in.tif", scene(2, 3).strips(words(1, 2, 3, 4, 5, 6)));
    files.quietly("in.tif out.png --bands 3,2,1");
    assertThat(files.samples("out.png")).containsExactly(3, 2, 1, 6, 5, 4);
    files.quietly("in.tif out.png --bands 1,2,3");
    assertThat(files.samples("out.png")).containsExactly(1, 2, 3, 4, 5, 6);
    files.quietly("in.tif out.png --bands 2");
    assertThat(files.samples("out.png")).containsExactly(2, 5);
    assertThat(files.refusal("in.tif out.png --bands 4")).contains("no band 4");
  }

  @Test
  void alphaStaysAlphaOrIsMissed() throws IOException {
    BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 0x80102030);
    files.put("in.png", image);
    files.quietly("in.png out.png --bands 3,2,1,4");
    assertThat(files.argb("out.png")).containsExactly(0x80302010);
    assertThat(files.warnings("in.png out.png --bands 1,2,3")).contains("alpha band is not chosen");
  }

  @Test
  void aBandTakesItsScaleAlong() throws IOException {
    String items =
        "<GDALMetadata><Item name=\"SCALE\" sample=\"0\" role=\"scale\">10</Item><Item name=\"SCALE\" sample=\"1\" role=\"scale\">20</Item></GDALMetadata>";
    files.put(
        "in.tif",
        scene(2, 2).with(Field.ofText(Tags.GDAL_METADATA, items)).strips(words(1, 2, 3, 4)));
    files.quietly("in.tif out.tif --bands 2");
    assertThat(new String(files.bytes("out.tif"), StandardCharsets.ISO_8859_1))
        .contains("sample=\"0\">20<")
        .doesNotContain(">10<");
    assertThat(files.warnings("in.tif out.tif --bands 2 --stretch")).contains("GDAL's scale");
  }

  @Test
  void aStackIsStretchedByTheChosenBand() throws IOException {
    files.put("a.tif", scene(2, 2).strips(words(0, 100, 60_000, 200)));
    files.put("b.tif", scene(2, 2).strips(words(0, 200, 60_000, 600)));
    files.quietly("a.tif b.tif in.tif");
    files.quietly("in.tif out.png --pages 1 --bands 2 --stretch --depth 8");
    assertThat(files.samples("out.png")).containsExactly(0, 51);
  }

  @Test
  void aFewBrightPixelsDoNotSpoilAClippedStretch() throws IOException {
    ByteBuffer floats = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 100)
        .forEach(i -> floats.putFloat(i == 0 ? -1e9f : i == 99 ? 1e20f : 5 + i / 1000f));
    files.put(
        "in.tif",
        new OnePage(100, 1)
            .with(Tags.BITS_PER_SAMPLE, 32)
            .with(Tags.SAMPLE_FORMAT, 3)
            .strips(floats.array()));
    files.quietly("in.tif out.png --stretch --clip 7 --depth 8");
    // The samples 7 to 92 are left, so each is 3 levels above the last.
    assertThat(files.samples("out.png"))
        .containsExactly(
            IntStream.range(0, 100)
                .mapToDouble(i -> Math.max(0, Math.min(255, 3 * (i - 7))))
                .toArray());
    assertThat(files.run("in.tif out.png --clip 2").exit()).isEqualTo(2);
  }

  @Test
  void clippingDoesNotBlankAPictureThatIsNearlyFlat() throws IOException {
    files.put(
        "in.tif",
        scene(100, 1).strips(words(IntStream.range(0, 100).map(i -> i == 0 ? 900 : 5).toArray())));
    files.quietly("in.tif out.png --stretch --clip 2");
    assertThat(files.samples("out.png")).startsWith(65_535, 0);
  }

  @Test
  void eightBitsKeepEveryBandAndMaskTheGaps() throws IOException {
    files.put(
        "in.tif",
        scene(3, 2)
            .with(Field.ofText(Tags.GDAL_NO_DATA, "9999"))
            .strips(words(9999, 9999, 100, 3000, 200, 4000)));
    files.quietly("in.tif out.tif --stretch --depth 8");
    assertThat(files.samples("out.tif")).endsWith(0, 0, 255, 255);
    assertThat(Pictures.samples(files.jdk("out.tif").read(1).getRaster())).containsExactly(0, 1, 1);
    assertThat(files.run("in.tif out.tif --depth 12").exit()).isEqualTo(2);
  }

  @Test
  void aLumaOfExactlyAHalfIsRoundedUp() throws IOException {
    files.put("in.tif", rgb(1).strips(OnePage.bytes(0, 36, 12)));
    files.quietly("in.tif out.tif --gray");
    assertThat(files.samples("out.tif")).containsExactly(23);
  }

  @Test
  void grayIsTheLumaAndKeepsNoData() throws IOException {
    files.put(
        "in.tif",
        rgb(4)
            .with(Field.ofText(Tags.GDAL_NO_DATA, "0"))
            .strips(OnePage.bytes(255, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 1)));
    files.quietly("in.tif out.tif --gray");
    assertThat(files.samples("out.tif")).containsExactly(76, 150, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--srgb", "--gray"})
  void aProfileIsAppliedAndTheCopyrightStays(String flag) throws IOException {
    files.put(
        "in.tif",
        rgb(1)
            .with(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, TestProfiles.linear()))
            .with(Field.ofText(Tags.COPYRIGHT, "CC0"))
            .strips(OnePage.bytes(128, 128, 128)));
    files.quietly("in.tif out.tif " + flag);
    assertThat(files.samples("out.tif")).containsOnly(TestProfiles.HALF_LIGHT);
    assertThat(files.tags("out.tif", 0).containsTIFFField(Tags.ICC_PROFILE)).isFalse();
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.COPYRIGHT).getAsString(0))
        .isEqualTo("CC0");
  }

  @Test
  void srgbConvertsInksAndLeavesDataAlone() throws IOException {
    files.quietly("samples/tiff/lossy-cmyk.tif out.tif --srgb");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.PHOTOMETRIC).getAsInt(0)).isEqualTo(2);
    files.quietly("samples/tiff/gray-float-geotiff.tif plain.tif");
    files.quietly("samples/tiff/gray-float-geotiff.tif out.tif --srgb");
    assertThat(files.bytes("out.tif")).isEqualTo(files.bytes("plain.tif"));
  }
}
