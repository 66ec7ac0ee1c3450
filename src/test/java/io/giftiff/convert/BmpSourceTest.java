package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of BMP, held against values that are worked out by hand from their layouts. */
class BmpSourceTest {
  private static final Map<Character, Integer> COLORS =
      Map.of('r', 0xffff0000, 'g', 0xff00ff00, 'k', 0xff000000, '-', 0);

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /** A picture 3 wide, whose palette is red and green. */
  private void put(int headerSize, int height, int depth, int compression, String pixels)
      throws IOException {
    byte[] data = HexFormat.of().parseHex(pixels.replace(" ", ""));
    int start = 14 + headerSize + 8;
    ByteBuffer bmp = ByteBuffer.allocate(start + data.length).order(ByteOrder.LITTLE_ENDIAN);
    bmp.put("BM".getBytes(US_ASCII)).putLong(0).putInt(start).putInt(headerSize);
    bmp.putInt(3).putInt(height).putChar((char) 1).putChar((char) depth).putInt(compression);
    bmp.position(14 + headerSize).putInt(0xff0000).putInt(0xff00).put(data);
    files.put("in.bmp", bmp.array());
  }

  @ParameterizedTest
  @CsvSource({
    "40, 2, 1, 0, 40000000 a0, grgrgr",
    "40, -2, 2, 0, 44000000 18, grgrgk",
    "16, 1, 4, 0, 1010, grg",
    "64, 1, 24, 0, 0000ff 00ff00 000000, rgk",
    "124, 1, 8, 0, 000109, rgk",
    "40, 1, 4, 2, 0310 0001, grg",
    "40, 2, 8, 1, 0003 01000100 0000 0900 0001, rrrgrg",
    "40, 1, 8, 1, 0101 0002 0100 0100 0001, g-r",
    "40, 3, 4, 2, 0110 0000 0002 0100 0100 0001, ----r-g--",
    "64, 1, 24, 4, 020000ff 0100ff00, rrg"
  })
  void eachKindIsRead(
      int headerSize, int height, int depth, int compression, String pixels, String colors)
      throws IOException {
    put(headerSize, height, depth, compression, pixels);
    files.quietly("in.bmp out.png");
    assertThat(files.argb("out.png"))
        .containsExactly(colors.chars().map(name -> COLORS.get((char) name)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "8, 0, 00000000 00, cut off",
    "8, 1, 0301 0000, cut off",
    "8, 1, 0005 0101, cut off",
    "7, 0, 00, not known"
  })
  void aDamagedOneIsRefused(int depth, int compression, String pixels, String reason)
      throws IOException {
    put(40, 2, depth, compression, pixels);
    assertThat(files.refusal("in.bmp out.png")).contains(reason);
  }

  /** Level 128 is 188 in sRGB if it is linear, and 137 if its power is 2. */
  @ParameterizedTest
  @CsvSource({
    "0.64 0.33 0.3 0.6 0.15 0.06, 1 2 1, 808080, 188, 137, 188",
    "0.64 0.33 0.3 0.6 0.15 0.06, 2.2 2.2 2.2, 101010, 16, 16, 16",
    "0.3 0.6 0.64 0.33 0.15 0.06, 2.2 2.2 2.2, 0000ff, 0, 255, 0",
    "0 0 0 0 0 0, 1 1 1, 808080, 128, 128, 128",
    "0.64 0.33 0.3 0.6 0.15 0.06, 0 0 0, 808080, 128, 128, 128"
  })
  void calibratedColoursCount(
      String primaries, String gammas, String pixel, int red, int green, int blue)
      throws IOException {
    put(108, 1, 24, 0, pixel.repeat(3));
    ByteBuffer bmp = ByteBuffer.wrap(files.bytes("in.bmp")).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 6; i++) {
      bmp.putInt(
          74 + i / 2 * 12 + i % 2 * 4,
          (int) (Double.parseDouble(primaries.split(" ")[i]) * (1 << 30)));
      bmp.putInt(110 + i / 2 * 4, (int) (Double.parseDouble(gammas.split(" ")[i / 2]) * (1 << 16)));
    }
    files.put("in.bmp", bmp.array());
    files.quietly("in.bmp out.png --strip-metadata");
    assertThat(Arrays.copyOf(files.samples("out.png"), 3))
        .containsExactly(new double[] {red, green, blue}, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_BINARY,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_3BYTE_BGR
      })
  void theJdksFilesKeepTheirSamples(int type) throws IOException {
    BufferedImage image = Pictures.noise(type, 13, 5);
    files.put("in.bmp", image);
    files.quietly("in.bmp out.tif");
    assertThat(files.samples("out.tif")).containsExactly(Pictures.samples(image.getRaster()));
    assertThat(files.argb("out.tif")).containsExactly(Pictures.argb(image));
  }
}
