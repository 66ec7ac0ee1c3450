package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where {@code --threshold otsu} parts ink from paper. */
class ThresholdTest {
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
  void inkIsFoundAtAnyDepthAndABlankPageStaysBlank(
      int depth, String grays, String expected, @TempDir Path folder) throws IOException {
    int[] samples = Stream.of(grays.split(" ")).mapToInt(Integer::parseInt).toArray();
    BufferedImage scan =
        new BufferedImage(
            samples.length,
            1,
            depth == 8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
    scan.getRaster().setPixels(0, 0, samples.length, 1, samples);
    Converting files = new Converting(folder);
    files.put("in.png", scan);
    files.quietly("in.png out.png --threshold otsu");
    assertThat(files.argb("out.png"))
        .containsExactly(
            expected.chars().map(name -> name == 'k' ? 0xff000000 : 0xffffffff).toArray());
  }
}
