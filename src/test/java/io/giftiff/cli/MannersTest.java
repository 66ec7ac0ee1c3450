package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code convert} says, and leaves unsaid, about names, flags and small faults. */
class MannersTest {
  private static final String HILLS = "samples/tiff/hills.png";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  @Test
  void anEmptyNameIsNotTheWorkingFolder() {
    assertThat(
            List.of(
                Run.of("convert", "", files.path("all.pdf")),
                Run.of("convert", "missing.png", "--to", "gif", "--out-dir", "")))
        .allSatisfy(
            run -> {
              assertThat(run.exit()).isOne();
              assertThat(run.err()).contains("a name cannot be empty");
            });
  }

  @Test
  void aBatchSkipsTheAttributeFilesOfMacOs() throws IOException {
    files.put("in/._hills.png", HexFormat.of().parseHex("0005160700020000"));
    files.put("in/._real.png", Files.readAllBytes(Path.of(HILLS)));
    Run run = Run.of("convert", files.path("in"), "--to", "tiff", "--out-dir", files.path("out"));
    assertThat(run.out()).contains("1 converted, 0 failed, 1 skipped");
  }

  @Test
  void anOddOffsetIsToldByInfoAndNotByConvert() throws IOException {
    ByteBuffer tiff = ByteBuffer.allocate(9 + 2 + 6 * 12 + 4);
    tiff.put(HexFormat.of().parseHex("4d4d002a00000009" + "7f")).putChar((char) 6);
    int[][] fields = {
      {Tags.WIDTH, 1},
      {Tags.HEIGHT, 1},
      {Tags.BITS_PER_SAMPLE, 8},
      {Tags.PHOTOMETRIC, 1},
      {Tags.STRIP_OFFSETS, 8},
      {Tags.STRIP_BYTE_COUNTS, 1}
    };
    for (int[] field : fields) {
      tiff.putChar((char) field[0]).putChar((char) 3).putInt(1).putInt(field[1] << 16);
    }
    Path file = files.put("in.tif", tiff.array());
    files.quietly("in.tif out.png");
    assertThat(files.samples("out.png")).containsExactly(0x7f);
    assertThat(Run.of("info", file, "--json").out()).contains("tiff.odd-offset");
  }

  @ParameterizedTest
  @CsvSource({"White, ffffff", "black, 000000", "'#1aF', 11aaff", "102030, 102030"})
  void aBackgroundHasSeveralSpellings(String given, String rgb) throws IOException {
    files.put("in.png", new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB));
    files.quietly("in.png out.bmp --background " + given);
    assertThat(files.argb("out.bmp")).containsExactly(HexFormat.fromHexDigits("ff" + rgb));
  }

  @ParameterizedTest
  @ValueSource(strings = {"convert", "optimize", "info", "verify"})
  void theLimitsHaveAHeadingInHelp(String command) {
    assertThat(Run.of("help", command).out()).containsPattern("Limits:\\s+--max-");
  }
}
