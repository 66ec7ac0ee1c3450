package io.giftiff.tiff.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reversing the bytes of each pixel, on each side of the length at which the method changes. */
class ChannelsTest {
  @ParameterizedTest
  @CsvSource({
    "3, 1",
    "3, 8",
    "3, 15",
    "3, 16383",
    "3, 16384",
    "3, 16385",
    "3, 16386",
    "3, 17000",
    "4, 1",
    "4, 6",
    "4, 7"
  })
  void reversesEachPixelAndTouchesNothingElse(int size, int pixels) {
    int margin = 5;
    byte[] bytes = new byte[margin + size * pixels + margin];
    new Random(pixels).nextBytes(bytes);
    byte[] expected = bytes.clone();
    for (int i = 0; i < size * pixels; i++) {
      expected[margin + i] = bytes[margin + i / size * size + size - 1 - i % size];
    }
    byte[] copy = new byte[size * pixels];
    Channels.reverse(bytes, margin, copy, 0, pixels, size);
    Channels.reverse(bytes, margin, bytes, margin, pixels, size);
    assertThat(bytes).isEqualTo(expected);
    assertThat(copy).isEqualTo(Arrays.copyOfRange(expected, margin, margin + copy.length));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 100, 101})
  void sumsEachChannelWhileReversing(int pixels) {
    int margin = 9;
    byte[] bytes = new byte[margin + 3 * pixels + margin];
    new Random(pixels).nextBytes(bytes);
    byte[] expected = bytes.clone();
    byte[] sums = new byte[3];
    for (int i = 0; i < 3 * pixels; i++) {
      sums[i % 3] += bytes[margin + i];
      expected[margin + i / 3 * 3 + 2 - i % 3] = sums[i % 3];
    }
    Channels.accumulate(bytes.clone(), margin, bytes, margin, pixels, /* reversed= */ true);
    assertThat(bytes).isEqualTo(expected);
  }
}
