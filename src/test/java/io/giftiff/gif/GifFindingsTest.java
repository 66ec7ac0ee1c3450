package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.gif.block.GifRule;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifFindingsTest {
  /** A screen of one pixel with a table of black and white. */
  private static final String SCREEN = "474946383961 0100 0100 80 00 00 000000ffffff";

  private static final String FRAME = "2c 0000 0000 0100 0100 00 02 024c01 00";
  private static final String CONTROL = "21f9 04 00 0000 00 00";

  /** The 8x8 picture that most quirks hold, each in its own odd way. */
  private static int[] quirkPicture() throws IOException {
    return Gifs.pixels(Plugins.JDK.read("gif", Gifs.sample("quirks/no-trailer")));
  }

  @ParameterizedTest
  @CsvSource({
    "code-size-1, code-size, false",
    "code-size-9, code-size, true",
    "cut-in-first-frame, pixels-cut-off, false",
    "cut-in-second-frame, pixels-cut-off, true",
    "frame-larger-than-screen, frame-outside-screen, true",
    "frame-size-zero, frame-size-zero, false",
    "index-past-palette, index-past-palette, false",
    "interlaced-2-rows, , false",
    "interlaced-3-rows, , false",
    "interlaced-4-rows, , false",
    "interlaced-5-rows, , false",
    "long-control-extension, control-size, true",
    "no-block-terminator, no-block-terminator, true",
    "no-leading-clear, no-leading-clear, true",
    "no-palette, , false",
    "no-stop-code, no-stop-code, true",
    "no-trailer, no-trailer, true",
    "screen-size-zero, screen-size-zero frame-outside-screen, true",
    "short-application-header, application-header-size, true",
    "surplus-pixels, surplus-pixels, true",
    "table-full-no-clear, , false",
    "too-few-pixels, too-few-pixels, false",
    "transparent-index-past-palette, , true",
    "two-clears, , true",
    "undefined-code, undefined-code, false",
    "unknown-extension, , true",
    "zero-between-blocks, stray-byte, true"
  })
  void eachQuirkIsNamedAndItsPictureRead(String name, String codes, boolean usualPicture)
      throws IOException {
    byte[] gif = Gifs.sample("quirks/" + name);

    assertThat(codes(Gifs.violations(gif))).isEqualTo(codes == null ? "" : codes);
    if (usualPicture) {
      assertThat(Gifs.pixels(Plugins.OURS.read("gif", gif))).isEqualTo(quirkPicture());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void shortInterlacedFramesSkipEmptyPasses(int rows) throws IOException {
    BufferedImage image =
        Plugins.OURS.read("gif", Gifs.sample("quirks/interlaced-" + rows + "-rows"));

    assertThat(Gifs.pixels(image)).isEqualTo(Arrays.copyOf(quirkPicture(), 8 * rows));
  }

  @ParameterizedTest
  @CsvSource({
    "header-cut-off, 474946383961 0100 0100 80 00 00 0000",
    "bad-signature, 3c68746d6c3e",
    "unknown-version, 474946393061 0100 0100 80 00 00 000000ffffff FRAME 3b",
    "extension-needs-89a, 474946383761 0100 0100 80 00 00 000000ffffff CONTROL FRAME 3b",
    "background-past-palette, 474946383961 0100 0100 80 02 00 000000ffffff FRAME 3b",
    "no-palette, 474946383961 0100 0100 00 00 00 FRAME 3b",
    "empty-stream, SCREEN 3b",
    "data-after-trailer, SCREEN FRAME 3b 00",
    "unknown-block, SCREEN FRAME 77",
    "block-cut-off, SCREEN FRAME 21fe 05 6869",
    "block-cut-off, SCREEN FRAME 2c 0000",
    "control-repeated, SCREEN CONTROL CONTROL FRAME 3b",
    "control-unused, SCREEN FRAME CONTROL 3b",
    "control-size, SCREEN 21f9 00 FRAME 3b",
    "reserved-bits, SCREEN 21f9 04 80 0000 00 00 FRAME 3b",
    "undefined-disposal, SCREEN 21f9 04 14 0000 00 00 FRAME 3b",
    "unknown-extension, SCREEN 212a 00 FRAME 3b",
    "plain-text, SCREEN CONTROL 2101 0c 000000000100010001010100 00 CONTROL FRAME 3b",
    "plain-text-header-size plain-text, SCREEN 2101 01 00 00 FRAME 3b",
    "transparent-index-past-palette, SCREEN 21f9 04 01 0000 02 00 2c 0000 0000 0100 0100 00 02 025401 00 3b",
    "code-size-unusable, SCREEN 2c 0000 0000 0100 0100 00 0c 024c01 00 3b",
    "data-after-stop-code, SCREEN 2c 0000 0000 0100 0100 00 02 044c01ffff 00 3b",
    "narrow-stop-code, 474946383961 0300 0100 80 00 00 000000ffffff 2c 0000 0000 0300 0100 00 02 032409a0 00 3b"
  })
  void eachRuleIsFound(String codes, String recipe) throws IOException {
    byte[] gif =
        Gifs.hex(
            recipe.replace("SCREEN", SCREEN).replace("FRAME", FRAME).replace("CONTROL", CONTROL));

    assertThat(codes(Gifs.findings(gif))).isEqualTo(codes);
  }

  @Test
  void aFindingTellsItsFrameAndOffsetOnce() throws IOException {
    ImageReader reader =
        Plugins.OURS.reader("gif", Gifs.hex(SCREEN, FRAME, "00", FRAME, FRAME, "3b"));
    List<String> findings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> findings.add(warning));

    for (int index : new int[] {2, 1, 0, 1}) {
      reader.readAll(index, null);
    }

    assertThat(findings)
        .containsExactly(
            "page 2: a zero byte stands between two blocks (gif.stray-byte at byte 34)");
  }

  @Test
  void aFileWithoutFramesIsAnErrorToRead() {
    assertThatThrownBy(() -> Plugins.OURS.read("gif", Gifs.hex(SCREEN, "3b")))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("gif.no-image");
  }

  @Test
  void theManualListsEveryRule() throws IOException {
    String manual = Files.readString(Path.of("docs/reference/findings.md"));

    for (GifRule rule : GifRule.values()) {
      String severity = rule.severity().name().toLowerCase(Locale.ROOT);
      assertThat(manual).contains("| `" + rule.code() + "` | " + severity + " |");
    }
  }

  private static String codes(List<Finding> findings) {
    return findings.stream()
        .map(finding -> finding.code().substring("gif.".length()))
        .collect(Collectors.joining(" "));
  }
}
