package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No-data values and masks, and the overviews that follow a page. */
class GapsTest {
  private static final String MASKED = "samples/reports/mask-and-overviews.tif";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private void heights(String noData, float... values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    files.put(
        "in.tif",
        new OnePage(values.length, 1)
            .with(Tags.BITS_PER_SAMPLE, 32)
            .with(Tags.SAMPLE_FORMAT, 3)
            .with(Field.ofText(Tags.GDAL_NO_DATA, noData))
            .strips(bytes.array()));
  }

  @ParameterizedTest
  @ValueSource(floats = {-9999, Float.NaN, -Float.MAX_VALUE})
  void gapsStayOutOfAveragesAndRanges(float gap) throws IOException {
    heights(Double.toString(gap), gap, gap, gap, 500, 600, 800);
    files.quietly("in.tif out.tif --resize 50% --predictor none --strip-metadata");
    assertThat(Arrays.toString(files.samples("out.tif")))
        .isEqualTo(Arrays.toString(new double[] {gap, 500, 700}));
    assertThat(files.bytes("out.tif"))
        .containsSequence((Double.toString(gap) + "\0").getBytes(US_ASCII));
    files.quietly("out.tif out.png");
    assertThat(files.samples("out.png")).containsExactly(0, 0, 0, 65535, 65535, 65535);
  }

  /** GDAL's mask leaves out each of these. */
  @ParameterizedTest
  @CsvSource({"-3.402823e+38, -3.4028235e38", "-3.4e38, -3.4028235e38", "-9999, -9999.004"})
  void aFloatNearTheNoDataValueIsAGap(String noData, float gap) throws IOException {
    heights(noData, gap, 500, 600, 800);
    files.quietly("in.tif out.tif --resize 50% --predictor none");
    assertThat(files.samples("out.tif")).containsExactly(500, 700);
    files.quietly("in.tif out.png");
    assertThat(files.samples("out.png")).startsWith(0, 0, 0, 65535);
  }

  @Test
  void aFloatAverageNeverComesNearTheNoDataValue() throws IOException {
    heights("100", 98, 102);
    files.quietly("in.tif out.tif --resize 50% --predictor none");
    assertThat(files.samples("out.tif")[0]).isBetween(100.00005, 100.0002);
  }

  @ParameterizedTest
  @CsvSource({
    "in.tfw, 1 0 0",
    "in.tif.msk, II",
    "in.tif.aux.xml, <GeoTransform>",
    "in.tif.aux.xml, <SRS>"
  })
  void aSidecarThatCannotBeTakenOverNeedsSalvage(String name, String content) throws IOException {
    heights("-1", 5, 9);
    files.put(name, content.getBytes(StandardCharsets.US_ASCII));
    assertThat(files.refusal("in.tif out.tif")).contains(name + " beside it", "--salvage");
    assertThat(files.warnings("in.tif out.tif --salvage")).contains(name + " beside it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--compression keep"})
  void aMaskFileMasksThePage(String flags) throws IOException {
    files.put("in.tif", new OnePage(2, 1).strips(OnePage.bytes(5, 9)));
    files.put("in.tif.msk", new OnePage(2, 1).strips(OnePage.bytes(0, 255)));
    files.quietly("in.tif out.tif " + flags);
    assertThat(Pictures.samples(files.jdk("out.tif").read(1).getRaster())).containsExactly(0, 1);
    files.quietly("in.tif out.png");
    assertThat(files.argb("out.png")[0] >>> 24).isZero();
  }

  @Test
  void aSidecarOfStatisticsIsOnlyMentioned() throws IOException {
    heights("-1", 5, 9);
    files.put(
        "in.tif.aux.xml",
        "<PAMDataset><!-- <GeoTransform> --><Histograms/></PAMDataset>"
            .getBytes(StandardCharsets.US_ASCII));
    assertThat(files.warnings("in.tif out.tif")).contains("in.tif.aux.xml beside it is not read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.tfw", "in.TFW", "in.tifw", "in.wld"})
  void aWorldFilePlacesTheMap(String name) throws IOException {
    heights("-1", 5, 9);
    files.put(
        name,
        "\ufeff10,0\r\n0\r\n0\r\n-10.0\r\n500005\r\n3999995\r\n".getBytes(StandardCharsets.UTF_8));
    files.quietly("in.tif out.tif --crop 1x1+1+0");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.MODEL_TIEPOINT).getAsDoubles())
        .containsExactly(0, 0, 0, 500_010, 4_000_000, 0);
    assertThat(files.warnings("in.tif out.png")).contains("place on the map");
  }

  @Test
  void tinyFloatsAreMeasurementsToo() throws IOException {
    heights("-1", 1e-9f, 3e-9f);
    files.quietly("in.tif out.png");
    assertThat(files.samples("out.png")).containsExactly(0, 65535);
  }

  @Test
  void anAverageNeverBecomesTheNoDataValue() throws IOException {
    files.put(
        "in.tif",
        new OnePage(2, 1)
            .with(Field.ofText(Tags.GDAL_NO_DATA, "100"))
            .strips(OnePage.bytes(98, 102)));
    files.quietly("in.tif out.tif --resize 50%");
    assertThat(files.samples("out.tif")).containsExactly(101);
  }

  @Test
  void saysWhereGapsCannotBeTransparent() throws IOException {
    heights("-1", -1, 5, 9);
    assertThat(files.warnings("in.tif out.bmp")).contains("become white");
    assertThat(files.argb("out.bmp")).containsExactly(0xffffffff, 0xff000000, 0xffffffff);
  }

  @Test
  void aMaskBecomesAlphaAndIsNoFrame() throws IOException {
    files.warnings(MASKED + " out.gif");
    assertThat(files.jdk("out.gif").getNumImages(true)).isOne();
    assertThat(Arrays.stream(files.argb("out.gif")).mapToDouble(argb -> argb >>> 31).toArray())
        .isEqualTo(mask(Files.readAllBytes(Path.of(MASKED))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "lzw", "none", "keep"})
  void aMaskStaysExactAndTilesAndOverviewsStay(String compression) throws IOException {
    files.quietly(MASKED + " out.tif --compression " + compression);
    assertThat(mask(files.bytes("out.tif"))).isEqualTo(mask(Files.readAllBytes(Path.of(MASKED))));
    assertThat(files.jdk("out.tif").isImageTiled(0)).isTrue();
    assertThat(widths("out.tif")).containsExactlyInAnyOrder(64, 64, 32, 32, 16, 16);
  }

  @Test
  void overviewsAreRebuiltAfterAResizeAndStripsComeOnRequest() throws IOException {
    files.warnings(MASKED + " out.tif --resize 40x40 --strips");
    assertThat(widths("out.tif")).startsWith(40, 40).isSubsetOf(40, 20, 10);
    assertThat(files.jdk("out.tif").isImageTiled(0)).isFalse();
  }

  private List<Integer> widths(String name) throws IOException {
    ImageReader reader = files.jdk(name);
    List<Integer> widths = new ArrayList<>();
    for (int index = 0; index < reader.getNumImages(true); index++) {
      widths.add(reader.getWidth(index));
    }
    return widths;
  }

  /** By the JDK, which unpacks one bit a pixel whatever the photometric. */
  private static double[] mask(byte[] file) throws IOException {
    Raster mask = Plugins.JDK.reader("tiff", file).read(1).getRaster();
    assertThat(mask.getSampleModel().getSampleSize()).containsExactly(1);
    return Pictures.samples(mask);
  }
}
