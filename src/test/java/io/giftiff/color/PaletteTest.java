package io.giftiff.color;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaletteTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 17, 256})
  void theNearestColourIsThatOfAFullSearch(int size) {
    Random random = new Random(size);
    int[] palette = random.ints(size).map(color -> color | Rgb.OPAQUE).toArray();
    NearestColor nearest = new NearestColor(palette);

    for (int color : random.ints(5000).toArray()) {
      int least =
          Arrays.stream(palette).map(entry -> Rgb.distance(entry, color)).min().orElseThrow();
      assertThat(Rgb.distance(nearest.colorOf(color), color)).isEqualTo(least);
    }
  }

  @Test
  void clustersGetTheirCentres() throws IOException {
    int[] centres = {0xff202020, 0xffe02020, 0xff20e020, 0xff2020e0, 0xff808080};
    int[] pixels =
        Arrays.stream(centres)
            .flatMap(
                centre ->
                    IntStream.of(-0x050000, 0x050000, -0x0300, 0x0300, -4, 4)
                        .map(offset -> centre + offset))
            .toArray();

    assertThat(new Quantizer(pixels).palette(5)).containsExactlyInAnyOrder(centres);
  }

  @Test
  void noiseIsServedAsWellAsByAnEvenGrid() throws IOException {
    int[] pixels = new Random(1).ints(200_000).map(color -> color | Rgb.OPAQUE).toArray();
    int[] reduced = pixels.clone();

    Dithering.NONE.apply(reduced, 500, new Quantizer(pixels).palette(216));

    double side = 256 / 6.0;
    assertThat(
            IntStream.range(0, pixels.length)
                .map(i -> Rgb.distance(pixels[i], reduced[i]))
                .average()
                .orElseThrow())
        .isLessThan(1.01 * 3 * side * side / 12);
  }

  @Test
  void dithersMixColoursToTheRightMean() throws IOException {
    for (Dithering dithering : List.of(Dithering.FLOYD_STEINBERG, Dithering.ORDERED)) {
      int[] pixels = new int[64 * 64];
      Arrays.fill(pixels, Rgb.of(108, 108, 108));
      pixels[0] = Rgb.CLEAR;

      dithering.apply(pixels, 64, new int[] {Rgb.of(100, 100, 100), Rgb.of(120, 120, 120)});

      assertThat(pixels[0]).isEqualTo(Rgb.CLEAR);
      assertThat(Arrays.stream(pixels).skip(1).map(Rgb::red).average().orElseThrow())
          .isCloseTo(108, within(1.0));
    }
  }

  @Test
  void aFlatBackgroundStaysFlatBesideNoise() throws IOException {
    Random random = new Random(2);
    int[] pixels =
        IntStream.range(0, 10_000)
            .map(i -> i % 100 < 50 ? random.nextInt() | Rgb.OPAQUE : 0xfffefdfc)
            .toArray();

    new ColorReducer(100, 16, Dithering.FLOYD_STEINBERG).reduceStill(pixels);

    assertThat(
            IntStream.range(0, 10_000)
                .filter(i -> i % 100 > 50 && i % 100 < 99)
                .map(i -> pixels[i])
                .distinct())
        .containsExactly(0xfffefdfc);
  }
}
