package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Textures;
import io.giftiff.tiff.OnePage;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The filters of {@code --resize}, the ways to fit a box, and {@code --flip}. */
class ResizeTest {
  private static final int[] EDGE = {50, 50, 50, 50, 200, 200, 200, 200};

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private void gray(OnePage page, int... samples) throws IOException {
    files.put("in.tif", page.strips(OnePage.bytes(samples)));
  }

  private Dimension size(String name) throws IOException {
    return new Dimension(files.jdk(name).getWidth(0), files.jdk(name).getHeight(0));
  }

  /** The values are Pillow's. */
  @Test
  void displayFormatsTakeLanczosAndDataDoesNot() throws IOException {
    gray(new OnePage(8, 1), EDGE);
    files.quietly("in.tif out.png --resize 4x");
    assertThat(files.samples("out.png")).containsExactly(48, 57, 193, 202);
    files.quietly("in.tif out.png --resize 12x1 --fit exact");
    assertThat(files.samples("out.png"))
        .containsExactly(50, 50, 51, 54, 33, 69, 181, 217, 196, 199, 200, 200);
    files.quietly("in.tif out.tif --resize 4x");
    assertThat(files.samples("out.tif")).containsExactly(50, 50, 200, 200);
    files.quietly("in.tif out.gif --resize 4x");
    assertThat(IntStream.of(files.argb("out.gif")).map(argb -> argb & 0xff))
        .containsExactly(50, 50, 200, 200);
    files.quietly("in.tif out.tif --resize 4x --filter lanczos");
    assertThat(files.samples("out.tif")).containsExactly(48, 57, 193, 202);
    BufferedImage shown =
        new Converter(ConvertOptions.defaults().resizeToWidth(4))
            .render(Input.of(files.path("in.tif")));
    assertThat(Pictures.samples(shown.getRaster().createChild(0, 0, 4, 1, 0, 0, new int[] {0})))
        .containsExactly(48, 57, 193, 202);
  }

  @Test
  void anOvershootStopsAtBlackAndWhite() throws IOException {
    gray(new OnePage(8, 1), 0, 0, 0, 0, 255, 255, 255, 255);
    files.quietly("in.tif out.png --resize 16x1 --fit exact");
    double[] row = files.samples("out.png");
    assertThat(Arrays.stream(row, 0, 7).max().orElseThrow()).isLessThan(10);
    assertThat(Arrays.stream(row, 9, 16).min().orElseThrow()).isGreaterThan(245);
  }

  @ParameterizedTest
  @ValueSource(strings = {"11%", "37%", "250%"})
  void gapsLieWhereAreaPutsThemAndLeakIntoNothing(String size) throws IOException {
    Random random = new Random(1);
    gray(
        new OnePage(100, 300).with(Field.ofText(Tags.GDAL_NO_DATA, "255")),
        IntStream.range(0, 30_000)
            .map(i -> i % 100 < 43 || random.nextInt(5) == 0 ? 255 : 100)
            .toArray());
    files.quietly("in.tif area.png --filter area --resize " + size);
    files.quietly("in.tif out.png --resize " + size);
    assertThat(files.samples("out.png"))
        .isEqualTo(files.samples("area.png"))
        .containsOnly(0, 100, 255);
  }

  @ParameterizedTest
  @CsvSource({"1, 100, 50", "2, 100, 100"})
  void shrunkAlphaHasNoHaloAndItsColourNoFringe(int kind, int inside, int edge) throws IOException {
    OnePage page =
        new OnePage(12, 1)
            .with(Tags.SAMPLES_PER_PIXEL, 2)
            .with(Tags.BITS_PER_SAMPLE, 8, 8)
            .with(Tags.EXTRA_SAMPLES, kind);
    gray(page, IntStream.range(0, 24).map(i -> i < 10 ? 0 : i % 2 == 0 ? inside : 255).toArray());
    files.quietly("in.tif out.tif --resize 50% --filter lanczos");
    assertThat(files.samples("out.tif"))
        .containsExactly(0, 0, 0, 0, edge, 128, inside, 255, inside, 255, inside, 255);
  }

  @Test
  void neitherThreadsNorTilesChangeThePixels() throws IOException {
    files.put("in.png", Pictures.noise(BufferedImage.TYPE_4BYTE_ABGR, 300, 500));
    files.quietly("in.png one.tif --resize 70% --filter lanczos --threads 1");
    files.quietly("in.png many.tif --resize 70% --filter lanczos --threads 4 --tile 32x48");
    assertThat(files.samples("many.tif")).isEqualTo(files.samples("one.tif"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"out.png", "out.gif", "out.bmp", "out.tif --gray", "out.tif --threshold auto"})
  void aThumbnailOfAFormKeepsItsLines(String output) throws IOException {
    byte[] bits = new byte[50 * 400];
    for (int y = 24; y < 400; y += 80) {
      Arrays.fill(bits, 50 * y, 50 * y + 100, (byte) 0xff);
    }
    files.put(
        "in.tif",
        new OnePage(400, 400).with(Tags.BITS_PER_SAMPLE, 1).with(Tags.PHOTOMETRIC, 0).strips(bits));
    files.quietly("in.tif " + output + " --resize 50");
    int[] argb = files.argb(output.split(" ")[0]);
    assertThat(
            IntStream.range(1, 50)
                .filter(y -> (argb[50 * y] & 0xff) < 235 && (argb[50 * y - 50] & 0xff) >= 235))
        .hasSize(5);
  }

  @Test
  void pixelsBecomeSquareForDisplayOnly() throws IOException {
    gray(new OnePage(40, 20), new int[800]);
    files.quietly("in.tif fax.tif --dpi 200x100");
    files.quietly("fax.tif out.png --resize 10x");
    assertThat(size("out.png")).isEqualTo(new Dimension(10, 10));
    files.quietly("fax.tif out.tif --resize 10x");
    assertThat(size("out.tif")).isEqualTo(new Dimension(10, 5));
    files.quietly("fax.tif out.png --resize 10x30 --fit exact");
    assertThat(Run.of("info", files.path("out.png")).out()).contains("10x30", "50x50 dpi");
  }

  @ParameterizedTest
  @CsvSource({
    "12x12 --fit contain, 12, 6",
    "12x --fit cover, 12, 6",
    "12 --fit cover, 12, 12",
    "12x7 --fit pad, 12, 7",
    "3x9 --fit exact, 3, 9"
  })
  void eachFitGivesItsSizeAsShown(String fit, int width, int height) throws IOException {
    gray(new OnePage(2, 4).with(Tags.ORIENTATION, 6), new int[8]);
    files.quietly("in.tif out.png --resize " + fit);
    assertThat(size("out.png")).isEqualTo(new Dimension(width, height));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--resize 2x1 --fit cover", "--crop 2x1"})
  void theMiddleIsKept(String flags) throws IOException {
    gray(new OnePage(6, 1), 1, 2, 3, 4, 5, 6);
    files.quietly("in.tif out.png " + flags);
    assertThat(files.samples("out.png")).containsExactly(3, 4);
  }

  @Test
  void aMarginIsTransparentOrWhiteOrTheBackground() throws IOException {
    gray(new OnePage(1, 1), 16);
    files.quietly("in.tif out.png --resize 3x1 --fit pad");
    assertThat(files.samples("out.png")).containsExactly(0, 0, 16, 255, 0, 0);
    files.quietly("in.tif out.bmp --resize 3x1 --fit pad");
    assertThat(files.samples("out.bmp")).containsExactly(255, 16, 255);
    files.quietly("in.tif out.bmp --resize 3x1 --fit pad --background #00f");
    assertThat(files.argb("out.bmp")).containsExactly(0xff0000ff, 0xff101010, 0xff0000ff);
  }

  @Test
  void aTiffsMarginIsAGapAndItsSamplesStay() throws IOException {
    gray(new OnePage(1, 1), 16);
    files.quietly("in.tif out.tif --resize 3x1 --fit pad");
    assertThat(files.samples("out.tif")).containsExactly(0, 16, 0);
    assertThat(Pictures.samples(files.jdk("out.tif").read(1).getRaster())).containsExactly(0, 1, 0);
    gray(new OnePage(1, 1).with(Field.ofText(Tags.GDAL_NO_DATA, "7")), 16);
    files.quietly("in.tif out.tif --resize 3x1 --fit pad");
    assertThat(files.samples("out.tif")).containsExactly(7, 16, 7);
    assertThat(files.jdk("out.tif").getNumImages(true)).isOne();
  }

  @Test
  void onlyASingleInputThatKeepsItsSizeIsRemarkedOn() throws IOException {
    gray(new OnePage(8, 1), EDGE);
    assertThat(files.warnings("in.tif out.png --resize 9x")).contains("--fit contain");
    files.quietly("in.tif out.png --resize 8x");
    files.quietly("in.tif in.tif out.tif --resize 9x");
    files.quietly("in.tif --to png --resize 9x --out-dir " + files.path("out"));
    assertThat(files.run("in.tif out.png --fit pad").exit()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aFlipMirrorsWhatIsShown(int orientation) throws IOException {
    gray(new OnePage(2, 2).with(Tags.ORIENTATION, orientation), 1, 2, 3, 4);
    files.quietly("in.tif shown.png");
    double[] shown = files.samples("shown.png");
    files.quietly("in.tif out.tif --flip horizontal");
    assertThat(files.samples("out.tif")).containsExactly(shown[1], shown[0], shown[3], shown[2]);
    files.quietly("in.tif out.tif --flip vertical");
    assertThat(files.samples("out.tif")).containsExactly(shown[2], shown[3], shown[0], shown[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void aPageOfSeveralSlabsIsMadeUpright(int orientation) throws IOException {
    int width = 2100;
    int height = 1700;
    byte[] stored = Textures.NOISE.bytes(width * height, 256, 1);
    files.put(
        "in.tif", new OnePage(width, height).with(Tags.ORIENTATION, orientation).strips(stored));
    files.quietly("in.tif out.png --max-image-bytes 6m");
    Raster shown = files.jdk("out.png").read(0).getRaster();
    assertThat(
            IntStream.range(0, stored.length)
                .filter(
                    i -> {
                      int x =
                          Set.of(2, 3, 7, 8).contains(orientation)
                              ? width - 1 - i % width
                              : i % width;
                      int y =
                          Set.of(3, 4, 6, 7).contains(orientation)
                              ? height - 1 - i / width
                              : i / width;
                      return (byte)
                              (orientation < 5
                                  ? shown.getSample(x, y, 0)
                                  : shown.getSample(y, x, 0))
                          != stored[i];
                    })
                .count())
        .isZero();
  }
}
