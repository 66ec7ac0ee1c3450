package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.giftiff.cli.Run;
import io.giftiff.color.Rgb;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many bytes a GIF gets, and its whole frames. */
class GifSizeTest {
  private static final String BOUNCE = "samples/gif/bounce.gif";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private long sizeOf(String input, String flags) throws IOException {
    files.warnings(input + " out.gif " + flags);
    return files.bytes("out.gif").length;
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounce", "sunset", "sprite", "target"})
  void aSmallerPictureIsNoLargerFile(String name) throws IOException {
    String input = "samples/gif/" + name + ".gif";
    long before = Files.size(Path.of(input));
    assertThat(sizeOf(input, "--resize 95% --max-size 1m")).isGreaterThan(before);
    for (String size : List.of("95%", "70%")) {
      assertThat(sizeOf(input, "--resize " + size)).isLessThanOrEqualTo(before);
    }
  }

  @Test
  void lineArtFallsBackOnTheNearestPixelUnlessAFilterIsGiven() {
    String line = "samples/gif/target.gif out.gif --resize 95%";
    assertThat(files.warnings(line)).contains("nearest pixel");
    assertThat(files.warnings(line + " --filter area")).contains("more bytes than its input");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--resize 640x"})
  void aCropStaysExactThoughThatTakesBytes(String idleResize) throws IOException {
    Run.of("optimize", "samples/gif/sunset.gif", files.path("in.gif"), "--lossy", 200);
    BufferedImage whole = files.jdk("in.gif").read(0);
    int width = whole.getWidth() - 1;
    files.warnings(
        "in.gif out.gif --crop " + width + "x" + whole.getHeight() + "+1+0 " + idleResize);
    assertThat(files.argb("out.gif"))
        .isEqualTo(Pictures.argb(whole.getSubimage(1, 0, width, whole.getHeight())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--resize 90%",
        "--rotate 90",
        "--colors 16",
        "--max-size 2600",
        "--flip vertical --max-size 9k",
        "--full-frames"
      })
  void aLossNeverCostsBytes(String flags) throws IOException {
    for (String input : List.of(BOUNCE, "samples/tiff/hills.png")) {
      long plain = sizeOf(input, flags);
      for (int level : new int[] {1, 12, 40, 200}) {
        assertThat(sizeOf(input, flags + " --lossy " + level))
            .as("%s at %d", input, level)
            .isLessThanOrEqualTo(plain);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 60, 200})
  void aLevelMeansTheSameInConvertAndOptimize(int level) throws IOException {
    String sunset = "samples/gif/sunset.gif";
    long optimized = Run.of("optimize", sunset, "-", "--lossy", level).bytes().length;
    assertThat(sizeOf(sunset, "--lossy " + level)).isCloseTo(optimized, withinPercentage(1));
    files.quietly(sunset + " same.png");
    assertThat(sizeOf("same.png", "--lossy " + level)).isCloseTo(optimized, withinPercentage(15));
  }

  @Test
  void aBudgetEndsWithItsResultOnATerminal() throws IOException {
    Object[] call = {
      "convert", "samples/tiff/hills.png", files.path("out.gif"), "--force", "--max-size", "1m"
    };
    assertThat(Run.of(call).err()).isEmpty();
    assertThat(Run.watched(new byte[0], call).err())
        .contains(
            String.format(
                Locale.ROOT,
                "out.gif: %,d of at most 1,048,576 bytes, lossy level",
                files.bytes("out.gif").length))
        .doesNotContain("--fps");

    call[call.length - 1] = files.bytes("out.gif").length / 3;
    assertThat(Run.watched(new byte[0], call).err()).contains("lower --fps or a smaller --resize");
  }

  /** Each frame, as it is stored, is all that a browser shows. */
  @ParameterizedTest
  @CsvSource({
    "bounce, '', false",
    "bounce, --lossy 150, false",
    "bounce, --max-size 4k, false",
    "sprite, '', true",
    "sprite, --max-size 460, true"
  })
  void fullFramesNeedNoFrameBeforeThem(String name, String flags, boolean transparent)
      throws IOException {
    files.warnings("samples/gif/" + name + ".gif in.tif");
    files.quietly("samples/gif/" + name + ".gif out.gif --full-frames " + flags);
    files.warnings("out.gif shown.tif");

    ImageReader stored = files.jdk("out.gif");
    assertThat(stored.getNumImages(true)).isEqualTo(files.jdk("in.tif").getNumImages(true));
    for (int index = 0; index < stored.getNumImages(true); index++) {
      assertThat(stored.read(index).getColorModel().hasAlpha()).isEqualTo(transparent);
      assertThat(visible(stored.read(index)))
          .isEqualTo(visible(files.jdk(flags.isEmpty() ? "in.tif" : "shown.tif").read(index)));
    }
  }

  private static int[] visible(BufferedImage image) {
    return Arrays.stream(Pictures.argb(image)).map(Rgb::cutAlpha).toArray();
  }
}
