package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where {@code --threshold} separates ink from paper. */
class ThresholdTest {
  /** Wider and higher than a tile. */
  private static final Dimension PAGE = new Dimension(700, 400);

  private static final Rectangle TEXT = new Rectangle(80, 80, 540, 240);
  private static final IntBinaryOperator WHITE = (x, y) -> 235;

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /** Rows of glyphs like an L, whose strokes are three pixels wide. */
  private static boolean isInk(int x, int y) {
    return TEXT.contains(x, y) && y % 40 < 18 && x % 20 < 12 && (x % 20 < 3 || y % 40 >= 15);
  }

  /**
   * Writes a scan of the glyphs, which have the share {@code ink} of the light of the {@code paper}
   * under them.
   */
  private void scan(IntBinaryOperator paper, double ink, double grain, int depth)
      throws IOException {
    BufferedImage page =
        new BufferedImage(
            PAGE.width,
            PAGE.height,
            depth == 8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    Random random = new Random(1);
    for (int y = 0; y < PAGE.height; y++) {
      for (int x = 0; x < PAGE.width; x++) {
        double level =
            paper.applyAsInt(x, y) * (isInk(x, y) ? ink : 1) + grain * random.nextGaussian();
        page.getRaster().setSample(x, y, 0, (int) Math.max(0, Math.min(255, level)) << depth - 8);
      }
    }
    files.put("in.png", page);
  }

  /**
   * How many pixels of {@code area} in the result are not black exactly where {@code black} says.
   */
  private long errors(Rectangle area, BiPredicate<Integer, Integer> black) throws IOException {
    int[] argb = files.argb("out.png");
    return IntStream.range(0, argb.length)
        .filter(i -> area.contains(i % PAGE.width, i / PAGE.width))
        .filter(i -> black.test(i % PAGE.width, i / PAGE.width) != (argb[i] == 0xff000000))
        .count();
  }

  static Stream<Arguments> hardPages() {
    IntBinaryOperator bed =
        (x, y) ->
            Math.min(Math.min(x, PAGE.width - x), Math.min(y, PAGE.height - y)) < 50 ? 15 : 225;
    IntBinaryOperator frame = (x, y) -> Math.min(x, y) / 10 == 3 ? 10 : 235;
    IntBinaryOperator shadow = (x, y) -> 80 + x / 5;
    IntBinaryOperator highlighter = (x, y) -> y / 70 == 2 ? 150 : 250;
    IntBinaryOperator thinHighlighter = (x, y) -> (y + 2) % 80 < 22 ? 150 : 250;
    return Stream.of(
        Arguments.of("faint ink", WHITE, 0.8, 8),
        Arguments.of("12 bits in 16", WHITE, 0.8, 12),
        Arguments.of("a scanner's bed", bed, 0.55, 8),
        Arguments.of("a black frame around faint ink", frame, 0.8, 8),
        Arguments.of("a shadow", shadow, 0.4, 8),
        Arguments.of("a highlighter at a low resolution", thinHighlighter, 0.1, 8),
        Arguments.of("a highlighter", highlighter, 0.1, 16));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardPages")
  void autoKeepsTheText(String name, IntBinaryOperator paper, double ink, int depth)
      throws IOException {
    scan(paper, ink, 3, depth);
    files.quietly("in.png out.png --threshold auto");
    // The glyphs have 13,122 pixels.
    assertThat(errors(TEXT, ThresholdTest::isInk)).isLessThan(200);
  }

  @Test
  void aBlankPageStaysBlankAndABlackOneBlack() throws IOException {
    scan((x, y) -> 110 + x / 6, 1, 4, 8);
    files.quietly("in.png out.png --threshold auto");
    assertThat(errors(new Rectangle(PAGE), (x, y) -> false)).isLessThan(10);
    scan((x, y) -> 15, 1, 3, 8);
    files.quietly("in.png out.png --threshold auto");
    assertThat(errors(new Rectangle(PAGE), (x, y) -> true)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"300, 40", "90, 76"})
  void aLargeDarkAreaAndTheStrokeOfARedHeadlineStayDark(int width, int level) throws IOException {
    Rectangle dark = new Rectangle(200, 50, width, 300);
    scan((x, y) -> dark.contains(x, y) ? level : 235, 1, 2, 8);
    files.quietly("in.png out.png --threshold auto");
    assertThat(errors(new Rectangle(PAGE), dark::contains)).isLessThan(10);
  }

  @Test
  void theWindowGrowsWithTheResolution() throws IOException {
    Rectangle stroke = new Rectangle(300, 100, 50, 200);
    scan((x, y) -> stroke.contains(x, y) ? 130 : 235, 1, 2, 8);
    files.quietly("in.png fine.png --dpi 600");
    files.quietly("fine.png out.png --threshold auto");
    assertThat(errors(new Rectangle(PAGE), stroke::contains)).isLessThan(10);
  }

  @ParameterizedTest
  @CsvSource({"auto, 0.96", "128, 0.8", "otsu, 0.8"})
  void aPageThatLosesAllItsMarksGetsAWarning(String threshold, double ink) throws IOException {
    scan((x, y) -> x < 50 ? 10 : 235, ink, 0.5, 8);
    assertThat(files.warnings("in.png out.png --threshold " + threshold))
        .contains("none of a page's marks");
  }

  @Test
  void neitherThreadsNorTilesChangeTheResult() throws IOException {
    scan((x, y) -> 90 + x / 5, 0.8, 6, 8);
    files.quietly("in.png one.tif --threshold auto --threads 1");
    files.quietly("in.png many.tif --threshold auto --threads 4 --tile 48x32");
    assertThat(files.argb("many.tif")).isEqualTo(files.argb("one.tif"));
  }

  @ParameterizedTest
  @CsvSource({
    "16, 400 3500 420 3460, kwkw",
    "16, 40 220 44 210, kwkw",
    "16, 9000 60000 9100 59000, kwkw",
    "16, 3500 3510 3490 3504, wwww",
    "8, 200 212 201 211, kwkw",
    "8, 254 255 254 255, wwww",
    "8, 240 243 246 249 252 255, wwwwww"
  })
  void otsuFindsInkAtAnyDepthAndLeavesABlankPageBlank(int depth, String grays, String expected)
      throws IOException {
    int[] samples = Stream.of(grays.split(" ")).mapToInt(Integer::parseInt).toArray();
    BufferedImage scan =
        new BufferedImage(
            samples.length,
            1,
            depth == 8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    scan.getRaster().setPixels(0, 0, samples.length, 1, samples);
    files.put("in.png", scan);
    files.quietly("in.png out.png --threshold otsu");
    assertThat(files.argb("out.png"))
        .containsExactly(
            expected.chars().map(name -> name == 'k' ? 0xff000000 : 0xffffffff).toArray());
  }
}
