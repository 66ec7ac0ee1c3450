package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifAnimationTest {
  @Test
  void randomAnimationsPlayAsTheyWereGiven() throws IOException {
    Set<String> disposals = new HashSet<>();
    for (int seed = 0; seed < 120; seed++) {
      List<BufferedImage> pictures = new ArrayList<>();
      List<Gifs.Shown> given = Gifs.randomAnimation(seed, pictures);
      GifWriteParam param = new GifWriteParam();
      // The JDK misreads interlaced frames of under five rows, so only our reader judges those.
      param.setInterlaced(seed % 4 == 0);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (GifAnimationWriter writer = GifAnimationWriter.open(out, param)) {
        for (int i = 0; i < pictures.size(); i++) {
          writer.add(pictures.get(i), Duration.ofMillis(10L * given.get(i).delay()));
        }
      }
      byte[] gif = out.toByteArray();

      assertThat(Gifs.read(gif, new ReadParam())).as("seed %d", seed).isEqualTo(Gifs.joined(given));
      assertThat(Gifs.findings(gif)).isEmpty();
      if (!param.isInterlaced()) {
        assertThat(Gifs.play(gif)).as("seed %d", seed).isEqualTo(Gifs.joined(given));
        for (int i = 0; i < Gifs.joined(given).size(); i++) {
          disposals.add(Gifs.attribute(gif, i, "GraphicControlExtension", "disposalMethod"));
        }
      }
    }
    assertThat(disposals)
        .containsOnly("doNotDispose", "restoreToBackgroundColor", "restoreToPrevious");
  }

  @Test
  void framesWithFullPalettesOfTheirOwnStayExact() throws IOException {
    List<BufferedImage> pictures = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      int frame = i;
      pictures.add(
          Gifs.picture(
              16,
              17,
              BufferedImage.TYPE_INT_ARGB,
              (x, y) ->
                  frame % 3 == 2 && x + y % 16 == 0
                      ? 0
                      : Rgb.of(x, y % 16, x < 9 ? frame : frame / 2)));
    }

    List<Gifs.Shown> shown = Gifs.play(Gifs.animate(new GifWriteParam(), pictures));

    assertThat(shown)
        .isEqualTo(pictures.stream().map(picture -> new Gifs.Shown(picture, 10)).toList());
  }

  @ParameterizedTest
  @CsvSource({"256, -65536", "256, 0", "32, -65536"})
  void stillAreasDoNotShimmer(int colors, int sprite) throws IOException {
    List<BufferedImage> pictures = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      pictures.add(Gifs.photo(120, 80, 0));
      Gifs.fill(pictures.get(i), new Rectangle(15 * i, 0, 10, 10), () -> sprite);
    }
    GifWriteParam param = new GifWriteParam();
    param.setColors(colors);

    List<Gifs.Shown> shown = Gifs.play(Gifs.animate(param, pictures));

    assertThat(shown.stream().map(frame -> frame.pixels().slice(1200, 8400)).distinct()).hasSize(1);
    for (int i = 0; i < 6; i++) {
      assertThat(Rgb.distance(shown.get(i).pixels().get(15 * i), sprite)).isLessThan(40 * 40);
      assertThat(Rgb.distance(shown.get(i).pixels().get(15 * ((i + 5) % 6)), sprite))
          .isGreaterThan(40 * 40);
    }
  }

  /**
   * The third picture is cheapest as a frame of exactly 256 colours over the first. That frame
   * would have no transparent index, and so could not be enlarged to wipe the corner for the
   * fourth.
   */
  @Test
  void aPixelMayBecomeTransparentAfterAFullPalette() throws IOException {
    Random random = new Random(1);
    BufferedImage first =
        Gifs.picture(
            64, 64, BufferedImage.TYPE_INT_ARGB, (x, y) -> random.nextBoolean() ? -1 : Rgb.OPAQUE);
    BufferedImage second = Gifs.copy(first);
    BufferedImage third = Gifs.copy(first);
    Gifs.fill(second, new Rectangle(0, 20, 64, 44), () -> Rgb.of(1, 0, 0));
    for (int i = 0; i < 256; i++) {
      third.setRGB(i % 16, i / 16, Rgb.of(9, 9, i));
      if (i < 128) {
        second.setRGB(i % 16, i / 16, Rgb.of(9, 9, i));
      }
    }
    BufferedImage fourth = Gifs.copy(first);
    fourth.setRGB(63, 63, 0);
    List<BufferedImage> pictures = List.of(first, second, third, fourth);

    assertThat(Gifs.play(Gifs.animate(new GifWriteParam(), pictures)))
        .isEqualTo(pictures.stream().map(picture -> new Gifs.Shown(picture, 10)).toList());
  }

  @Test
  void onlyTheChangedRectangleIsStored() throws IOException {
    BufferedImage second = Gifs.photo(120, 80, 0);
    Gifs.fill(second, new Rectangle(30, 20, 7, 5), () -> -1);

    byte[] gif = Gifs.animate(new GifWriteParam(), List.of(Gifs.photo(120, 80, 0), second));

    assertThat(Plugins.JDK.reader("gif", gif).read(1).getRaster().getBounds())
        .isEqualTo(new Rectangle(7, 5));
  }

  @Test
  void delaysDoNotDriftAndMayBeLong() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GifAnimationWriter writer = GifAnimationWriter.open(out, new GifWriteParam())) {
      for (int i = 0; i < 90; i++) {
        writer.add(Gifs.photo(2, 2, 9 * i), Duration.ofSeconds(1).dividedBy(30));
      }
      assertThat(out.size()).as("frames stream out").isPositive();
      writer.add(new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB), Duration.ofMinutes(20));
    }

    assertThat(Gifs.play(out.toByteArray()).stream().mapToInt(Gifs.Shown::delay).sum())
        .isEqualTo(300 + 120_000);
  }

  @Test
  void delaysThatBrowsersStretchAreNeitherJoinedNorMade() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GifAnimationWriter writer = GifAnimationWriter.open(out, new GifWriteParam())) {
      for (int millis : new int[] {10, 10, 0, 0, 50, 20, 10, 655_360}) {
        writer.add(Gifs.photo(4, 4, 0), Duration.ofMillis(millis));
      }
    }

    for (byte[] gif : List.of(out.toByteArray(), new GifOptimizer().optimize(out.toByteArray()))) {
      assertThat(Gifs.play(gif))
          .extracting(Gifs.Shown::delay)
          .containsExactly(1, 1, 0, 0, 7, 1, 65_534, 2);
    }
  }

  @Test
  void threadsDoNotChangeTheBytes() throws IOException {
    List<BufferedImage> pictures =
        IntStream.range(0, 36).mapToObj(i -> Gifs.photo(40, 30, 5 * i)).toList();
    GifWriteParam param = new GifWriteParam();
    param.setParallelism(Parallelism.none());
    byte[] alone = Gifs.animate(param, pictures);
    param.setParallelism(Parallelism.ofThreads(4));

    assertThat(Gifs.animate(param, pictures)).isEqualTo(alone);
  }

  @Test
  void theReaderTellsLoopCountAndComments(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a.gif");
    try (GifAnimationWriter writer = GifAnimationWriter.open(file)) {
      writer.add(Gifs.photo(4, 4, 0));
      writer.add(Gifs.photo(4, 4, 30));
      writer.addComment("Grüße, 世界");
    }

    try (GifAnimationReader reader = GifAnimationReader.open(file)) {
      assertThat(reader.loopCount()).hasValue(0);
      assertThat(reader.read().delay()).hasMillis(100);
      assertThat(reader.read()).isNotNull();
      assertThat(reader.read()).isNull();
      assertThat(reader.comments()).containsExactly("Grüße, 世界");
    }
    assertThat(Gifs.animation(Gifs.sample("gif/sprite"), new ReadParam()).loopCount()).hasValue(2);
    assertThat(Gifs.animation(Gifs.sample("gif/target"), new ReadParam()).loopCount()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounce", "sprite", "sunset-interlaced"})
  void otherEncodersAnimationsPlayRight(String name) throws IOException {
    byte[] gif = Gifs.sample("gif/" + name);

    assertThat(Gifs.read(gif, new ReadParam())).isEqualTo(Gifs.play(gif));
  }

  @Test
  void aSalvagedFrameLeavesTheRestOfTheCanvas() throws IOException {
    ReadParam salvage = new ReadParam();
    salvage.setSalvage(true);
    GifAnimationReader reader = Gifs.animation(Gifs.sample("quirks/cut-in-second-frame"), salvage);

    assertThat(Gifs.pixels(reader.read().image())).isEqualTo(Gifs.pixels(reader.read().image()));
    assertThat(reader.hasNext()).isFalse();
  }

  @Test
  void wrongUseIsRefused() throws IOException {
    GifAnimationWriter writer =
        GifAnimationWriter.open(new ByteArrayOutputStream(), new GifWriteParam());
    writer.add(Gifs.photo(4, 4, 0));

    assertThatThrownBy(() -> writer.add(Gifs.photo(5, 4, 0))).hasMessageContainingAll("5x4", "4x4");
    assertThatThrownBy(() -> writer.add(Gifs.photo(4, 4, 0), Duration.ofMillis(-1)))
        .hasMessageContaining("negative");
    writer.close();
    assertThatThrownBy(() -> writer.add(Gifs.photo(4, 4, 0)))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> Gifs.animate(new GifWriteParam(), List.of()))
        .isInstanceOf(IOException.class);
  }
}
