package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The lossy encoder and the budgets, judged by what the JDK's decoder shows. */
class GifLossyTest {
  private static final int WIDTH = 120;
  private static final int HEIGHT = 80;
  private static final int FRAMES = 14;

  private static GifWriteParam lossy(int level) {
    GifWriteParam param = new GifWriteParam();
    param.setLossy(level);
    param.setDelay(Duration.ofMillis(50));
    return param;
  }

  /** A smooth picture under a camera's noise, crossed by a square that is brighter by a step. */
  private static BufferedImage filmed(int frame, int step) {
    Random noise = new Random(frame);
    return Gifs.picture(
        WIDTH,
        HEIGHT,
        BufferedImage.TYPE_INT_ARGB,
        (x, y) -> {
          int lift = noise.nextInt(5) + (square(frame).contains(x, y) ? step : 0);
          return Rgb.of(40 + x + lift, 50 + y + lift, 90 + (x + y) / 4 + lift);
        });
  }

  private static Rectangle square(int frame) {
    return new Rectangle(8 * frame, 30, 16, 16);
  }

  private static List<BufferedImage> film(int step) {
    return IntStream.range(0, FRAMES).mapToObj(frame -> filmed(frame, step)).toList();
  }

  /** What a file shows in each 50 ms. */
  private static List<int[]> shown(byte[] gif) throws IOException {
    return Gifs.play(gif).stream()
        .flatMap(frame -> Collections.nCopies(frame.delay() / 5, frame.pixels().array()).stream())
        .toList();
  }

  /** How much too green an area is on average. Noise cancels out, and a ghost does not. */
  private static double tint(int[] shown, BufferedImage picture, Rectangle area) {
    double sum = 0;
    for (int i = 0; i < area.width * area.height; i++) {
      int x = area.x + i % area.width;
      int y = area.y + i / area.width;
      sum += Rgb.green(shown[y * WIDTH + x]) - Rgb.green(picture.getRGB(x, y));
    }
    return sum / (area.width * area.height);
  }

  private static double psnr(List<BufferedImage> pictures, byte[] gif) throws IOException {
    List<int[]> shown = shown(gif);
    assertThat(shown).hasSameSizeAs(pictures);
    double sum = 0;
    for (int frame = 0; frame < pictures.size(); frame++) {
      int[] wanted = Gifs.pixels(pictures.get(frame));
      int[] got = shown.get(frame);
      sum += IntStream.range(0, got.length).mapToLong(i -> Rgb.distance(got[i], wanted[i])).sum();
    }
    return 10 * Math.log10(255.0 * 255 * 3 * pictures.size() * shown.get(0).length / sum);
  }

  /** An encoder that leaves a pixel alone within a tolerance keeps all of a faint square. */
  @ParameterizedTest
  @CsvSource({"30, 8, 2", "30, 100, 1.5", "60, 14, 3", "60, 100, 3", "120, 100, 6"})
  void aMovingSquareLeavesNoTrail(int level, int step, double mostTint) throws IOException {
    List<BufferedImage> film = film(step);
    List<int[]> shown = shown(Gifs.animate(lossy(level), film));
    for (int frame = 2; frame < FRAMES; frame++) {
      for (int earlier = 0; earlier <= frame - 2; earlier++) {
        assertThat(tint(shown.get(frame), film.get(frame), square(earlier)))
            .as("in frame %d, where the square was in frame %d", frame, earlier)
            .isCloseTo(0, within(mostTint));
      }
    }
  }

  @Test
  void aFaintDialogThatClosesLeavesNoGhost() throws IOException {
    Rectangle dialog = new Rectangle(20, 20, 60, 40);
    BufferedImage desk =
        Gifs.picture(WIDTH, HEIGHT, BufferedImage.TYPE_INT_ARGB, (x, y) -> 0xfffafafa);
    BufferedImage open = Gifs.copy(desk);
    Gifs.fill(open, dialog, () -> 0xfff4f4f4);
    List<int[]> shown =
        shown(Gifs.animate(lossy(60), List.of(desk, open, open, open, desk, desk, desk)));
    assertThat(tint(shown.get(3), open, dialog)).isCloseTo(0, within(1.5));
    assertThat(tint(shown.get(6), desk, dialog)).isCloseTo(0, within(0.5));
  }

  /** No step of this fade is worth drawing for its own sake. */
  @Test
  void errorsDoNotAddUpInASlowFade() throws IOException {
    List<BufferedImage> fade =
        IntStream.range(0, 60)
            .mapToObj(
                frame ->
                    Gifs.picture(
                        WIDTH,
                        HEIGHT,
                        BufferedImage.TYPE_INT_ARGB,
                        (x, y) -> Rgb.of(x + frame, y + frame, 60 + frame)))
            .toList();
    List<int[]> shown = shown(Gifs.animate(lossy(30), fade));
    for (int frame = 0; frame < fade.size(); frame++) {
      assertThat(tint(shown.get(frame), fade.get(frame), new Rectangle(WIDTH, HEIGHT)))
          .as("frame %d", frame)
          .isCloseTo(0, within(3.0));
    }
  }

  @Test
  void higherLevelsAreSmallerAndFurtherFromTheFilm() throws IOException {
    List<BufferedImage> film = film(60);
    List<Integer> sizes = new ArrayList<>();
    List<Double> qualities = new ArrayList<>();
    for (int level : new int[] {200, 80, 30, 10}) {
      byte[] gif = Gifs.animate(lossy(level), film);
      sizes.add(gif.length);
      qualities.add(psnr(film, gif));
    }
    assertThat(sizes).isSorted();
    assertThat(qualities).isSorted();
    assertThat(qualities.get(2)).isGreaterThan(37);
    assertThat(sizes.get(2)).isLessThan(Gifs.animate(lossy(0), film).length / 3);
  }

  @Test
  void transparencyTimingAndTheColourLimitStayExact() throws IOException {
    for (int seed = 0; seed < 80; seed++) {
      List<BufferedImage> pictures = new ArrayList<>();
      Gifs.randomAnimation(seed, pictures);
      GifWriteParam param = lossy(1 + seed * 37 % 200);
      param.setInterlaced(seed % 3 == 0);
      param.setColors(seed % 4 == 0 ? 2 + seed : 256);
      byte[] gif = Gifs.animate(param, pictures);
      assertThat(Gifs.findings(gif)).isEmpty();
      List<int[]> shown =
          Gifs.read(gif, new ReadParam()).stream()
              .flatMap(
                  frame -> Collections.nCopies(frame.delay() / 5, frame.pixels().array()).stream())
              .toList();
      assertThat(shown).hasSameSizeAs(pictures);
      for (int frame = 0; frame < shown.size(); frame++) {
        assertThat(alphas(shown.get(frame)))
            .as("seed %d", seed)
            .isEqualTo(alphas(Gifs.pixels(pictures.get(frame))));
        if (param.getColors() < 256) {
          assertThat(Arrays.stream(shown.get(frame)).distinct().count())
              .isLessThanOrEqualTo(param.getColors());
        }
      }
    }
  }

  private static int[] alphas(int[] pixels) {
    return Arrays.stream(pixels).map(pixel -> pixel >>> 24).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 30, 90})
  void aLossNeverCostsBytes(int level) throws IOException {
    List<List<BufferedImage>> animations =
        new ArrayList<>(List.of(film(60), List.of(Gifs.photo(90, 60, 0))));
    animations.add(IntStream.range(0, 6).mapToObj(phase -> Gifs.photo(200, 120, phase)).toList());
    for (int seed = 0; seed < 20; seed++) {
      animations.add(new ArrayList<>());
      Gifs.randomAnimation(seed, animations.get(animations.size() - 1));
    }
    for (List<BufferedImage> pictures : animations) {
      byte[] plain = Gifs.animate(lossy(0), pictures);
      assertThat(Gifs.animate(lossy(level), pictures)).hasSizeLessThanOrEqualTo(plain.length);
      assertThat(new GifOptimizer().withLossy(level).optimize(plain))
          .hasSizeLessThanOrEqualTo(new GifOptimizer().optimize(plain).length);
    }
  }

  /**
   * Noise of few colours is exact either way, so the loss has no clear lead when the choice is due.
   */
  @Test
  void aLongAnimationReachesItsStreamBeforeItEnds() throws IOException {
    Random random = new Random(1);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<BufferedImage> pictures = new ArrayList<>();
    try (GifAnimationWriter gif = GifAnimationWriter.open(out, lossy(1))) {
      while (out.size() == 0 && pictures.size() < 200) {
        pictures.add(
            Gifs.picture(
                400, 400, BufferedImage.TYPE_INT_RGB, (x, y) -> random.nextInt(200) * 0x010305));
        gif.add(pictures.get(pictures.size() - 1));
      }
      assertThat(out.size()).isPositive();
      gif.finish();
    }
    assertThat(Arrays.equals(out.toByteArray(), Gifs.animate(lossy(0), pictures))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 60, 120, 200})
  void theOptimizerUsesTheVideoEncoderWithinItsBound(int level) throws IOException {
    byte[] gif = Gifs.animate(lossy(0), film(100));
    List<int[]> before = shown(gif);
    byte[] optimized = new GifOptimizer().withLossy(level).optimize(gif);
    List<int[]> after = shown(optimized);

    for (int frame = 0; frame < FRAMES; frame++) {
      for (int at = 0; at < WIDTH * HEIGHT; at++) {
        assertThat(Rgb.distance(before.get(frame)[at], after.get(frame)[at]))
            .isLessThanOrEqualTo(level * level / 4);
      }
    }
    assertThat(optimized.length).isLessThan(2 * Gifs.animate(lossy(level), film(100)).length);
  }

  @Test
  void threadsDoNotChangeTheBytes() throws IOException {
    List<BufferedImage> pictures = List.of(Gifs.photo(330, 210, 0), Gifs.photo(330, 210, 9));
    GifWriteParam one = lossy(60);
    one.setParallelism(Parallelism.none());
    GifWriteParam three = lossy(60);
    three.setParallelism(Parallelism.ofThreads(3));
    byte[] gif = Gifs.animate(one, pictures);
    assertThat(Gifs.animate(three, pictures)).isEqualTo(gif);
    assertThat(gif.length).isLessThan(Gifs.animate(lossy(0), pictures).length);
    assertThat(psnr(pictures, gif)).isGreaterThan(28);
  }

  @Test
  void aBudgetIsUsedUpAndKeepsWhatTheFileSays() throws IOException {
    List<BufferedImage> film = film(60);
    GifWriteParam param = lossy(0);
    param.setLoopCount(3);
    byte[] gif = Gifs.animate(param, film);
    byte[] lossless = new GifOptimizer().optimize(gif);
    assertThat(new GifOptimizer().withMaxSize(lossless.length).optimize(gif)).isEqualTo(lossless);
    double lastQuality = 0;
    for (int budget : new int[] {gif.length / 10, gif.length / 4, gif.length * 3 / 4}) {
      byte[] fitted = new GifOptimizer().withMaxSize(budget).optimize(gif);
      assertThat(fitted.length).isBetween(budget * 4 / 5, budget);
      assertThat(Gifs.animation(fitted, new ReadParam()).loopCount()).hasValue(3);
      assertThat(psnr(film, fitted)).isGreaterThan(lastQuality);
      lastQuality = psnr(film, fitted);
    }
  }

  @Test
  void aBudgetThatCannotBeMetTellsOneThatCan() throws IOException {
    byte[] gif = Gifs.sample("gif/sunset");
    OverBudgetException failure =
        catchThrowableOfType(
            OverBudgetException.class, () -> new GifOptimizer().withMaxSize(50).optimize(gif));
    assertThat(failure).hasMessageContaining("50 bytes").hasMessageContaining("fewer frames");
    assertThat(new GifOptimizer().withMaxSize(failure.smallestSize()).optimize(gif))
        .hasSizeLessThanOrEqualTo((int) failure.smallestSize());
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MAX_VALUE, 3000})
  void progressRisesInStepsToOne(long budget) throws IOException {
    List<Double> shares = new ArrayList<>();
    new GifOptimizer()
        .withMaxSize(budget)
        .withProgress(shares::add)
        .optimize(Gifs.sample("gif/sunset"));
    assertThat(shares).isSorted().endsWith(1.0).anyMatch(share -> share > 0.2 && share < 0.8);
  }

  @Test
  void changesThatFitOnePaletteStayExactThoughTheCanvasDoesNot() throws IOException {
    BufferedImage first =
        Gifs.picture(32, 16, BufferedImage.TYPE_INT_ARGB, (x, y) -> Rgb.of(8 * x, 16 * (y / 2), 0));
    BufferedImage second = Gifs.copy(first);
    for (int x = 0; x < 32; x++) {
      second.setRGB(x, 0, Rgb.of(8 * x, 0, 3));
    }
    assertThat(shown(Gifs.animate(lossy(0), List.of(first, second))))
        .containsExactly(Gifs.pixels(first), Gifs.pixels(second));
  }
}
