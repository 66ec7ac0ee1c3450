package io.giftiff.tiff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A map's gaps, its pyramid and its claim to be cloud-optimized. */
class MapsTest {
  private static final int SIDE = 48;
  private static final TiffOptions TILED = TiffOptions.defaults().tiles(16, 16);

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /** The outline of the data: a triangle. */
  private static boolean isData(int pixel) {
    return pixel % SIDE > pixel / SIDE;
  }

  /** A map whose pixels are {@code data} within the outline and {@code gap} outside it. */
  private void putMap(byte[] data, byte[] gap, Field... fields) throws IOException {
    ByteBuffer pixels = ByteBuffer.allocate(SIDE * SIDE * data.length);
    IntStream.range(0, SIDE * SIDE).forEach(pixel -> pixels.put(isData(pixel) ? data : gap));
    OnePage page =
        new OnePage(SIDE, SIDE)
            .with(Tags.PHOTOMETRIC, data.length < 3 ? 1 : 2)
            .with(Tags.SAMPLES_PER_PIXEL, data.length)
            .with(Tags.BITS_PER_SAMPLE, IntStream.generate(() -> 8).limit(data.length).toArray());
    page.with(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, 1, 1, 0))
        .with(Field.ofDoubles(Tags.MODEL_TIEPOINT, 0, 0, 0, 5, 5, 0));
    List.of(fields).forEach(page::with);
    files.put("in.tif", page.strips(pixels.array()));
  }

  private void putMapWithNoDataColor() throws IOException {
    putMap(
        OnePage.bytes(255, 0, 200),
        OnePage.bytes(255, 0, 255),
        Field.ofText(
            Tags.GDAL_METADATA,
            "<GDALMetadata><Item name='NODATA_VALUES'>255 0 255</Item></GDALMetadata>"));
  }

  private void assertMaskIsTheOutline() throws IOException {
    assertThat(Pictures.samples(files.jdk("out.tif").read(1).getRaster()))
        .containsExactly(
            IntStream.range(0, SIDE * SIDE).mapToDouble(pixel -> isData(pixel) ? 1 : 0).toArray());
  }

  private void assertExactMask(int photometric, int bands) throws IOException {
    TIFFDirectory page = files.tags("out.tif", 0);
    assertThat(page.getTIFFField(Tags.PHOTOMETRIC).getAsInt(0)).isEqualTo(photometric);
    assertThat(page.getTIFFField(Tags.SAMPLES_PER_PIXEL).getAsInt(0)).isEqualTo(bands);
    try (TiffDocument out = TiffDocument.open(files.path("out.tif"))) {
      assertThat(out.page(0).noData()).isEmpty();
      assertThat(out.page(0).overviews())
          .allSatisfy(overview -> assertThat(overview.mask()).isPresent());
    }
    assertThat(files.bytes("out.tif")).asString(ISO_8859_1).doesNotContain("NODATA_VALUES");
    assertMaskIsTheOutline();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--pyramid --tile 16x16"})
  void underJpegGapsBecomeAnExactMask(String layout) throws IOException {
    String line = "in.tif out.tif --compression jpeg " + layout;
    putMap(OnePage.bytes(0, 1, 90), OnePage.bytes(0, 0, 0), Field.ofText(Tags.GDAL_NO_DATA, "0"));
    files.quietly(line);
    assertExactMask(6, 3);
    putMap(
        OnePage.bytes(9, 9, 90, 255),
        OnePage.bytes(0, 0, 0, 0),
        Field.ofShorts(Tags.EXTRA_SAMPLES, 2));
    files.quietly(line);
    assertExactMask(6, 3);
    putMap(OnePage.bytes(9, 255), OnePage.bytes(9, 0), Field.ofShorts(Tags.EXTRA_SAMPLES, 1));
    files.quietly(line);
    assertExactMask(1, 1);
    putMapWithNoDataColor();
    files.quietly(line);
    assertExactMask(6, 3);
  }

  @Test
  void theOverviewsOfAMapGetMasksToo() throws IOException {
    putMap(OnePage.bytes(90), OnePage.bytes(0), Field.ofText(Tags.GDAL_NO_DATA, "0"));
    files.quietly("in.tif pyramid.tif --pyramid --tile 16x16");
    Documents.rewrite(
        files.path("pyramid.tif"),
        files.path("out.tif"),
        (in, out) -> out.add(in.page(0), TiffOptions.defaults().compression(TiffCompression.JPEG)));
    assertThat(files.jdk("out.tif").getNumImages(true)).isEqualTo(6);
    assertExactMask(1, 1);
  }

  @Test
  void partialAlphaStaysAlpha() throws IOException {
    putMap(OnePage.bytes(9, 255), OnePage.bytes(9, 128), Field.ofShorts(Tags.EXTRA_SAMPLES, 2));
    assertThat(files.warnings("in.tif out.tif --compression jpeg"))
        .contains("blurs the map's alpha");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.SAMPLES_PER_PIXEL).getAsInt(0))
        .isEqualTo(2);
  }

  @Test
  void aNoDataColourIsTransparentAndIsLeftOutOfAverages() throws IOException {
    putMapWithNoDataColor();
    files.warnings("in.tif out.png");
    assertThat(Arrays.stream(files.argb("out.png")).map(argb -> argb >>> 24).toArray())
        .containsExactly(
            IntStream.range(0, SIDE * SIDE).map(pixel -> isData(pixel) ? 255 : 0).toArray());
    for (String option :
        List.of("--resize 30%", "--crop 9x9+0+0", "--rotate 90", "--strip-metadata")) {
      files.quietly("in.tif out.tif " + option);
      files.warnings("out.tif out.png");
      assertThat(
              Arrays.stream(files.argb("out.png"))
                  .map(argb -> argb >>> 24 == 0 ? 0 : argb)
                  .distinct())
          .as(option)
          .containsExactlyInAnyOrder(0, 0xffff00c8);
    }
    files.quietly("in.tif out.tif --pyramid --tile 16x16");
    assertThat(Arrays.stream(Pictures.argb(files.jdk("out.tif").read(2))).distinct())
        .containsExactlyInAnyOrder(0xff000000, 0xffff00c8);
  }

  @Test
  void aCopyKeepsItsNoDataColourAndGetsNoMask() throws IOException {
    putMapWithNoDataColor();
    files.quietly("in.tif out.tif");
    assertThat(files.jdk("out.tif").getNumImages(true)).isOne();
    assertThat(files.bytes("out.tif")).asString(ISO_8859_1).contains("255 0 255");
  }

  /**
   * Writes square images of these {@code sides} with the JDK, each with the {@code tags} for its
   * index, if any.
   */
  private void putUnmarked(boolean tiled, IntFunction<IIOMetadata> tags, int... sides)
      throws IOException {
    files.put(
        "in.tif",
        Plugins.JDK.writing(
            "tiff",
            writer -> {
              ImageWriteParam param = writer.getDefaultWriteParam();
              if (tiled) {
                param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
                param.setTiling(16, 16, 0, 0);
              }
              writer.prepareWriteSequence(null);
              for (int i = 0; i < sides.length; i++) {
                writer.writeToSequence(
                    new IIOImage(
                        Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, sides[i], sides[i]),
                        null,
                        tags.apply(i)),
                    param);
              }
              writer.endWriteSequence();
            }));
  }

  private static IIOMetadata numberedPage(int number) {
    TIFFTagSet baseline = BaselineTIFFTagSet.getInstance();
    TIFFDirectory tags = new TIFFDirectory(new TIFFTagSet[] {baseline}, null);
    tags.addTIFFField(
        new TIFFField(
            baseline.getTag(Tags.NEW_SUBFILE_TYPE), TIFFTag.TIFF_LONG, 1, new long[] {2}));
    tags.addTIFFField(
        new TIFFField(
            baseline.getTag(Tags.PAGE_NUMBER),
            TIFFTag.TIFF_SHORT,
            2,
            new char[] {(char) number, 2}));
    return tags.getAsMetadata();
  }

  /** How many overviews each page of a file has. */
  private List<Integer> overviews(String name) throws IOException {
    try (TiffDocument document = TiffDocument.open(files.path(name))) {
      List<Integer> counts = new ArrayList<>();
      for (TiffPage page : document.pages()) {
        counts.add(page.overviews().size());
      }
      return counts;
    }
  }

  @Test
  void tiledImagesOfHalvingSizeAreOnePyramid() throws IOException {
    putUnmarked(true, index -> null, 67, 34, 17, 8, 40, 20, 15);
    assertThat(overviews("in.tif")).containsExactly(3, 1, 0);
    files.quietly("in.tif out.tif --strips");
    assertThat(overviews("out.tif")).containsExactly(3, 1, 0);
  }

  @Test
  void pagesOfHalvingSizeStayPagesWhenWeTileThem() throws IOException {
    putUnmarked(false, index -> null, 64, 32);
    assertThat(overviews("in.tif")).containsExactly(0, 0);
    files.quietly("in.tif out.tif --tile 16x16");
    try (TiffDocumentWriter out = TiffDocumentWriter.append(files.path("out.tif"))) {
      out.add(Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 16, 16), TILED);
      out.finish();
    }
    assertThat(overviews("out.tif")).containsExactly(0, 0, 0);
  }

  @Test
  void appendingDisclaimsTheCloudOptimizedLayout() throws IOException {
    String layout =
        "GDAL_STRUCTURAL_METADATA_SIZE=000055 bytes\nLAYOUT=IFDS_BEFORE_DATA\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";
    byte[] optimized =
        new OnePage(1, 1).stripWithin((layout + "x").getBytes(US_ASCII), layout.length(), 1);
    Path file = files.put("cog.tif", optimized);
    try (TiffDocumentWriter out = TiffDocumentWriter.append(file)) {
      out.add(Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 1, 1));
    }
    assertThat(file).hasBinaryContent(optimized);
    files.quietly("samples/tiff/hills.png cog.tif --append");
    assertThat(files.bytes("cog.tif"))
        .asString(ISO_8859_1)
        .contains("KNOWN_INCOMPATIBLE_EDITION=YES\nx");
  }

  /** ImageMagick marks each level as a page, and gives all the same number. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2"})
  void pageNumbersTellLevelsFromPages(int secondNumber, int pages) throws IOException {
    putUnmarked(true, index -> numberedPage(index * secondNumber), 64, 32);
    files.quietly("in.tif out.tif");
    assertThat(overviews("in.tif")).hasSize(pages).isEqualTo(overviews("out.tif"));
  }

  @Test
  void aGrayNoDataColourIsThePagesNoDataValue() throws IOException {
    putMap(
        OnePage.bytes(1, 2, 3),
        OnePage.bytes(9, 9, 9),
        Field.ofText(
            Tags.GDAL_METADATA,
            "<GDALMetadata><Item name='NODATA_VALUES'>9 9 9</Item></GDALMetadata>"));
    try (TiffDocument in = TiffDocument.open(files.path("in.tif"))) {
      assertThat(in.page(0).noData()).hasValue(9);
    }
  }

  @Test
  void aCallbacksNoDataBecomesAMaskThoughItIsAskedOnlyOnce() throws IOException {
    AtomicInteger asked = new AtomicInteger();
    PixelSource pixels =
        PixelSource.ofSamples(
            SIDE,
            SIDE,
            SampleType.UINT8,
            1,
            (area, samples) -> {
              asked.addAndGet(samples.length);
              Arrays.setAll(
                  samples,
                  i -> isData((area.y + i / area.width) * SIDE + area.x + i % area.width) ? 1 : 0);
            });
    Documents.write(
        files.path("out.tif"),
        out ->
            out.add(
                pixels,
                TILED.pyramid().compression(TiffCompression.JPEG),
                TiffTags.none().with("GDALNoData", 0)));
    assertThat(asked).hasValue(SIDE * SIDE);
    assertMaskIsTheOutline();
  }

  @Test
  void theOutlineOfAResizedMapBecomesAMaskToo() throws IOException {
    putMap(OnePage.bytes(90, 255), OnePage.bytes(0, 0), Field.ofShorts(Tags.EXTRA_SAMPLES, 2));
    files.quietly("in.tif out.tif --resize 25% --compression jpeg");
    Raster mask = files.jdk("out.tif").read(1).getRaster();
    // A pixel on the diagonal is data for 6 parts of 16.
    assertThat(mask.getSamples(4, 5, 3, 1, 0, (int[]) null)).containsExactly(0, 0, 1);
  }
}
