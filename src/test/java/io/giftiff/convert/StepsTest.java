package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Synthetic;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each step, on pictures small enough to work out by hand. */
class StepsTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private void gray(int width, int... levels) throws IOException {
    files.put("in.tif", new OnePage(width, levels.length / width).strips(OnePage.bytes(levels)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, --rotate 90, 415263", "1, --rotate 180, 654321", "1, --rotate 270, 362514",
        "1, --crop 2x1+1+1, 56",
    "1, --rotate 90 --crop 2x2+1+0, 5263", "6, --crop 2x1+0+0, 41", "6, --rotate 270, 123456",
        "2, --rotate 90, 635241",
    "7, --crop 1x2+1+1 --rotate 90, 12",
        "1, --crop 1x2+0+0 --resize 200% --filter nearest, 11114444"
  })
  void cropsThenRotatesThenResizesTheUprightPicture(int orientation, String flags, String expected)
      throws IOException {
    files.put(
        "in.tif",
        new OnePage(3, 2)
            .with(Tags.ORIENTATION, orientation)
            .strips(OnePage.bytes(1, 2, 3, 4, 5, 6)));
    for (String out : List.of("out.png", "out.tif")) {
      files.quietly("in.tif " + out + " " + flags);
      assertThat(files.samples(out))
          .isEqualTo(expected.chars().mapToDouble(c -> c - '0').toArray());
    }
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.ORIENTATION).getAsInt(0)).isOne();
  }

  @Test
  void saysWhenACropPassesTheEdge() throws IOException {
    gray(2, 1, 2, 3, 4);
    assertThat(files.warnings("in.tif out.png --crop 5x5+1+1")).contains("only 1x1 is kept");
    assertThat(files.refusal("in.tif out.png --crop 1x1+2+0"))
        .contains("outside the picture of 2x2");
  }

  @ParameterizedTest
  @CsvSource({
    "20x, 20, 10",
    "x5, 10, 5",
    "40x, 40, 20",
    "8, 8, 4",
    "10x10, 10, 5",
    "250%, 100, 50",
    "0.1%, 1, 1"
  })
  void readsEachFormOfSize(String size, int width, int height) throws IOException {
    gray(40, new int[800]);
    files.quietly("in.tif out.png --resize " + size);
    assertThat(files.samples("out.png")).hasSize(width * height);
    assertThat(files.jdk("out.png").getWidth(0)).isEqualTo(width);
  }

  @Test
  void nearestKeepsAPaletteAndAreaSaysThatItDoesNot() throws IOException {
    files.put("in.tif", Pictures.noise(BufferedImage.TYPE_BYTE_INDEXED, 9, 9));
    files.quietly("in.tif out.tif --resize 3x3 --filter nearest");
    assertThat(files.samples("out.tif")[4]).isEqualTo(files.samples("in.tif")[40]);
    assertThat(files.argb("out.tif")[4]).isEqualTo(files.argb("in.tif")[40]);
    assertThat(files.warnings("in.tif out.tif --resize 3x3")).contains("indexes become colours");
  }

  @Test
  void hiddenColoursStayOutOfAveragesAndABackgroundShowsThrough() throws IOException {
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 2, 1, new int[] {0xffc80000, 0x0000ff00}, 0, 2);
    files.put("in.png", image);
    files.quietly("in.png out.png --resize 50%");
    assertThat(files.argb("out.png")).containsExactly(0x80c80000);
    files.quietly("in.png out.gif --resize 50% --background #0000c8");
    assertThat(files.argb("out.gif")).containsExactly(0xff640064);
  }

  @Test
  void stretchesTwelveBitsStoredInSixteen() throws IOException {
    files.put(
        "in.tif",
        new OnePage(3, 1).with(Tags.BITS_PER_SAMPLE, 16).strips(OnePage.bytes(0, 1, 0, 4, 0, 16)));
    files.quietly("in.tif out.png --stretch");
    assertThat(files.samples("out.png")).containsExactly(0, 13107, 65535);
  }

  @Test
  void thresholdsAtALevelOrBetweenTheTwoClasses() throws IOException {
    gray(6, 140, 150, 160, 220, 230, 240);
    files.quietly("in.tif out.tif --threshold otsu --compression g4");
    assertThat(Arrays.stream(files.argb("out.tif")).map(argb -> argb & 1))
        .containsExactly(0, 0, 0, 1, 1, 1);
    files.quietly("in.tif out.png --threshold 140");
    assertThat(files.samples("out.png")).containsExactly(0, 1, 1, 1, 1, 1);
  }

  @Test
  void aBlankPageStaysWhite() throws IOException {
    gray(4, 240, 243, 238, 245);
    files.quietly("in.tif out.png --threshold auto");
    assertThat(files.samples("out.png")).containsOnly(1);
  }

  @Test
  void blackAndWhiteStaysSoAndKeepsThinLines() throws IOException {
    files.put(
        "in.tif",
        new OnePage(4, 2)
            .with(Tags.BITS_PER_SAMPLE, 1)
            .strips(OnePage.bits("0111 0000 0111 0000")));
    files.quietly("in.tif out.tif --resize 50%");
    assertThat(files.jdk("out.tif").getRawImageType(0).getColorModel().getPixelSize()).isOne();
    assertThat(files.argb("out.tif")).containsExactly(0xff000000, 0xffffffff);
  }

  @Test
  void givesAFaxItsShapeOnlyWhereNoResolutionCan() throws IOException {
    files.put(
        "in.tif",
        new OnePage(4, 1)
            .with(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, 204))
            .with(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, 98))
            .strips(new byte[4]));
    files.quietly("in.tif out.gif");
    files.quietly("in.tif out.png");
    assertThat(files.jdk("out.gif").getHeight(0)).isEqualTo(2);
    assertThat(files.jdk("out.png").getHeight(0)).isOne();
    assertThat(files.jdk("out.png").getAspectRatio(0)).isEqualTo(4);
    files.quietly("out.png back.tif --rotate 90");
    assertThat(files.tags("back.tif", 0).getTIFFField(Tags.X_RESOLUTION).getAsDouble(0))
        .isEqualTo(98);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tif",
        "tif --compression deflate --pyramid",
        "png",
        "jpg",
        "pdf",
        "png --resize 33%",
        "gif --resize 400x"
      })
  void givesTheSameBytesOnOneThreadAndOnSeveral(String output) throws IOException {
    files.put("in.tif", Plugins.OURS.write("tiff", Synthetic.image(1500, 1100, true), null));
    files.quietly("in.tif one." + output + " --threads 1");
    files.quietly("in.tif three." + output + " --threads 3");
    assertThat(files.bytes("one." + output.substring(0, 3)))
        .isEqualTo(files.bytes("three." + output.substring(0, 3)));
  }
}
