package io.giftiff.tiff;

import static io.giftiff.tiff.OnePage.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageTypeSpecifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A page's samples as numbers, in both directions, and its place on the map. */
class NumbersTest {
  @TempDir Path folder;

  private TiffDocument open(byte[] file) throws IOException {
    return TiffDocument.open(Files.write(folder.resolve("in.tif"), file));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, uint8, 255",
    "8, 2, int8, -1",
    "12, 1, uint12, 4095",
    "16, 2, int16, -1",
    "32, 1, uint32, 4294967295",
    "32, 2, int32, -1",
    "64, 1, uint64, 1.8446744073709552E19",
    "32, 3, float32, NaN"
  })
  void givesTrueValues(int depth, int format, String name, double allOnes) throws IOException {
    byte[] strip = new byte[(depth + 7) / 8];
    Arrays.fill(strip, (byte) -1);
    try (TiffDocument in =
        open(
            new OnePage(1, 1)
                .with(Tags.BITS_PER_SAMPLE, depth)
                .with(Tags.SAMPLE_FORMAT, format)
                .with(Tags.PHOTOMETRIC, 0)
                .strips(strip))) {
      assertThat(in.page(0).sampleType()).hasToString(name);
      assertThat(in.page(0).readDoubles(new Rectangle(1, 1), 0)).isEqualTo(new double[] {allOnes});
    }
  }

  @Test
  void givesOneBandOfAnAreaThatLiesOnThePage() throws IOException {
    try (TiffDocument in =
        open(
            new OnePage(3, 2)
                .with(Tags.SAMPLES_PER_PIXEL, 2)
                .strips(bytes(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)))) {
      TiffPage page = in.page(0);
      assertThat(page.bandCount()).isEqualTo(2);
      assertThat(page.readDoubles(new Rectangle(1, 0, 2, 2), 1)).containsExactly(4, 6, 10, 12);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> page.readDoubles(new Rectangle(2, 0, 2, 2), 0));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> page.readDoubles(new Rectangle(1, 1), 2));
      assertThat(page.noData()).isEmpty();
      assertThat(page.geoTransform()).isEmpty();
      assertThat(page.epsgCode()).isEmpty();
    }
  }

  @Test
  void theNoDataValueEqualsTheFloatsThatItMarks() throws IOException {
    byte[] strip = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putFloat(-999.9f).array();
    try (TiffDocument in =
        open(
            new OnePage(1, 1)
                .with(Tags.BITS_PER_SAMPLE, 32)
                .with(Tags.SAMPLE_FORMAT, 3)
                .with(Field.ofText(Tags.GDAL_NO_DATA, "-999.9"))
                .strips(strip))) {
      assertThat(in.page(0).noData()).hasValue(in.page(0).readDoubles(new Rectangle(1, 1), 0)[0]);
    }
  }

  /** GeoTIFF 1.1 annex B.2: with PixelIsPoint, the tie point is the centre of its pixel. */
  @ParameterizedTest
  @CsvSource({"1, 32631, 980, 5060, 32631", "2, 32767, 975, 5070, 0"})
  void givesThePlaceOfThePixelCorners(
      int rasterType, int projection, double left, double top, int code) throws IOException {
    OnePage map =
        new OnePage(1, 1)
            .with(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, 10, 20, 0))
            .with(Field.ofDoubles(Tags.MODEL_TIEPOINT, 2, 3, 0, 1000, 5000, 0))
            .with(
                Tags.GEO_KEY_DIRECTORY,
                1,
                1,
                0,
                4,
                1024,
                0,
                1,
                1,
                1025,
                0,
                1,
                rasterType,
                2048,
                0,
                1,
                4326,
                3072,
                0,
                1,
                projection);
    try (TiffDocument in = open(map.strips(bytes(0)))) {
      assertThat(in.page(0).geoTransform()).contains(new AffineTransform(10, 0, 0, -20, left, top));
      assertThat(in.page(0).epsgCode().orElse(0)).isEqualTo(code);
    }
  }

  @Test
  void aCallbackGivesEachTileOnceInReadingOrder() throws IOException {
    List<Rectangle> areas = new ArrayList<>();
    PixelSource heights =
        PixelSource.ofSamples(
            40,
            20,
            SampleType.INT16,
            1,
            (area, samples) -> {
              areas.add(area);
              Arrays.setAll(
                  samples, i -> area.x + i % area.width - 100.0 * (area.y + i / area.width));
            });
    Path file = folder.resolve("out.tif");
    Documents.write(
        file, out -> out.add(heights, Documents.PLAIN.tiles(30, 16).pyramid(), TiffTags.none()));
    assertThat(areas)
        .containsExactly(
            new Rectangle(0, 0, 32, 16),
            new Rectangle(32, 0, 8, 16),
            new Rectangle(0, 16, 32, 4),
            new Rectangle(32, 16, 8, 4));
    assertThat(Pictures.samples(Plugins.JDK.read("tiff", Files.readAllBytes(file)).getRaster()))
        .isEqualTo(IntStream.range(0, 800).mapToDouble(i -> i % 40 - 100 * (i / 40)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_ARGB,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_BYTE_BINARY,
        BufferedImage.TYPE_USHORT_565_RGB
      })
  void aCallbackPaintsRowsOrTiles(int type) throws IOException {
    BufferedImage whole = Pictures.noise(type, 1500, 800);
    PixelSource parts =
        PixelSource.ofImages(
            1500,
            800,
            new ImageTypeSpecifier(whole),
            (area, image) -> image.getRaster().setRect(-area.x, -area.y, whole.getData(area)));
    Path file = folder.resolve("out.tif");
    for (TiffOptions options : List.of(Documents.PLAIN, Documents.PLAIN.tiles(112, 96))) {
      Documents.write(file, out -> out.add(parts, options, TiffTags.none()));
      assertThat(
              Arrays.mismatch(
                  Pictures.argb(Plugins.JDK.read("tiff", Files.readAllBytes(file))),
                  Pictures.argb(whole)))
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 255.5, Double.NaN})
  void aNumberThatTheSamplesCannotHoldFailsThePage(double value) {
    PixelSource source =
        PixelSource.ofSamples(1, 1, SampleType.UINT8, 1, (area, samples) -> samples[0] = value);
    Path file = folder.resolve("out.tif");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Documents.write(file, out -> out.add(source, Documents.PLAIN, TiffTags.none())));
    assertThat(file).doesNotExist();
  }

  @Test
  void aCallbacksPageMayBeLargerThanTheHeap() throws Exception {
    Path file = folder.resolve("large.tif");
    Processes.succeed(Processes.java("96m", Large.class, file));
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(in.page(0).readDoubles(new Rectangle(7000, 5999, 1, 1), 0)).containsExactly(5999);
    }
  }

  /** Writes a page of 192 MB. */
  static final class Large {
    private Large() {}

    public static void main(String[] args) throws IOException {
      PixelSource rows =
          PixelSource.ofSamples(
              8000,
              6000,
              SampleType.FLOAT32,
              1,
              (area, samples) -> Arrays.setAll(samples, i -> area.y + i / area.width));
      Documents.write(
          Path.of(args[0]), out -> out.add(rows, TiffOptions.defaults(), TiffTags.none()));
    }
  }
}
