package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifOptimizerTest {
  @Test
  void randomAnimationsKeepTheirPixelsAndTimes() throws IOException {
    for (int seed = 1000; seed < 1060; seed++) {
      List<BufferedImage> pictures = new ArrayList<>();
      Gifs.randomAnimation(seed, pictures);
      byte[] gif = wholeFrames(pictures, 50);

      byte[] optimized = new GifOptimizer().optimize(gif);

      assertThat(Gifs.joined(Gifs.play(optimized)))
          .as("seed %d", seed)
          .isEqualTo(Gifs.joined(Gifs.play(gif)));
      assertThat(optimized).hasSizeLessThanOrEqualTo(gif.length);
      assertThat(Gifs.findings(optimized)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounce", "sprite", "sunset", "sunset-interlaced", "target"})
  void samplesShrinkAndKeepWhatTheySay(String name) throws IOException {
    byte[] gif = Gifs.sample("gif/" + name);

    byte[] optimized = new GifOptimizer().optimize(gif);

    assertThat(optimized).hasSizeLessThan(gif.length);
    assertThat(Gifs.play(optimized)).isEqualTo(Gifs.play(gif));
    GifAnimationReader before = Gifs.animation(gif, new ReadParam());
    GifAnimationReader after = Gifs.animation(optimized, new ReadParam());
    assertThat(after.loopCount()).isEqualTo(before.loopCount());
    assertThat(after.comments()).isEqualTo(before.comments());
    assertThat(new GifOptimizer().withParallelism(Parallelism.none()).optimize(gif))
        .isEqualTo(optimized);
    assertThat(new GifOptimizer().optimize(optimized)).hasSizeLessThanOrEqualTo(optimized.length);
  }

  @Test
  void clearsAreSearchedAcrossManyTables() throws IOException {
    byte[] gif = Plugins.OURS.write("gif", Gifs.photo(400, 300, 0), null);

    byte[] optimized = new GifOptimizer().optimize(gif);

    assertThat(optimized).hasSizeLessThan(gif.length - gif.length / 200);
    assertThat(Gifs.play(optimized)).isEqualTo(Gifs.play(gif));
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "10, 3", "20, 1"})
  void equalFramesJoinUnlessBrowsersWouldStretchThem(int delay, int frames) throws IOException {
    byte[] gif = wholeFrames(Collections.nCopies(3, Gifs.photo(9, 9, 0)), delay);

    assertThat(Gifs.play(new GifOptimizer().optimize(gif))).hasSize(frames);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 80, 200})
  void lossyErrorsStayWithinTheirBound(int level) throws IOException {
    List<BufferedImage> pictures =
        IntStream.range(0, 4).mapToObj(i -> Gifs.photo(90, 60, i)).toList();
    pictures.forEach(picture -> Gifs.fill(picture, new Rectangle(20, 20, 9, 9), () -> 0));
    byte[] gif = wholeFrames(pictures, 0);

    byte[] lossy = new GifOptimizer().withLossy(level).optimize(gif);

    assertThat(lossy).hasSizeLessThan(new GifOptimizer().optimize(gif).length);
    List<Gifs.Shown> exact = Gifs.play(gif);
    List<Gifs.Shown> shown = Gifs.play(lossy);
    for (int frame = 0; frame < exact.size(); frame++) {
      int[] wanted = exact.get(frame).pixels().array();
      int[] got = shown.get(frame).pixels().array();
      assertThat(IntStream.range(0, got.length))
          .allMatch(
              i ->
                  got[i] >>> 24 == wanted[i] >>> 24
                      && Rgb.distance(got[i], wanted[i]) <= level * level / 4);
    }
  }

  @Test
  void aFrameThatWaitsForInputStillDoes() throws IOException {
    byte[] gif = wholeFrames(Collections.nCopies(2, Gifs.photo(60, 60, 0)), 50);
    int control = new String(gif, StandardCharsets.ISO_8859_1).indexOf("!\u00f9\u0004");
    gif[control + 3] |= 2;

    byte[] optimized = new GifOptimizer().optimize(gif);

    assertThat(optimized).hasSizeLessThan(gif.length);
    assertThat(Gifs.play(optimized)).isEqualTo(Gifs.play(gif));
    assertThat(Gifs.attribute(optimized, 0, "GraphicControlExtension", "userInputFlag"))
        .isEqualTo("TRUE");
  }

  @Test
  void aCutFileIsRefused() {
    assertThatThrownBy(() -> new GifOptimizer().optimize(Gifs.sample("quirks/cut-in-second-frame")))
        .isInstanceOf(FormatException.class);
  }

  /** Each picture as a frame of its own that covers the screen. */
  private static byte[] wholeFrames(List<BufferedImage> pictures, int delay) throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setDelay(Duration.ofMillis(delay));
    return Gifs.sequence(param, pictures);
  }
}
