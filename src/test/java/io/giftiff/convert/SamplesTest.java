package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A TIFF's samples are data: they arrive as they were, or the conversion is refused. */
class SamplesTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private static OnePage bands(int count) {
    return new OnePage(2, 1)
        .with(Tags.SAMPLES_PER_PIXEL, count)
        .with(Tags.BITS_PER_SAMPLE, IntStream.range(0, count).map(i -> 8).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gray-signed.tif",
        "gray-float-geotiff.tif",
        "rgb-16-bit.tif",
        "lossy-palette.tif",
        "bilevel-g4.tif"
      })
  void jpegRefusesWhatItCannotHold(String name) {
    assertThat(files.refusal("samples/tiff/" + name + " out.tif --compression jpeg"))
        .contains("JPEG compression holds only", "--compression");
    assertThat(files.folder()).isEmptyDirectory();
  }

  @Test
  void keepsEveryBandAndSaysWhichItCannotShow() throws IOException {
    files.put(
        "in.tif",
        bands(5)
            .with(Tags.EXTRA_SAMPLES, 0, 0, 0, 0)
            .strips(OnePage.bytes(1, 2, 3, 4, 5, 3, 4, 5, 6, 7)));
    files.quietly("in.tif out.tif --resize 50%");
    assertThat(files.samples("out.tif")).containsExactly(2, 3, 4, 5, 6);
    assertThat(files.refusal("in.tif out.tif --compression jpeg")).contains("1 to 4");
    assertThat(files.warnings("in.tif out.png")).contains("only 1 of its 5 bands");
  }

  @Test
  void anUnspecifiedBandIsNoAlpha() throws IOException {
    files.put("in.tif", bands(2).strips(OnePage.bytes(10, 0, 30, 200)));
    files.warnings("in.tif out.tif --resize 50%");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.EXTRA_SAMPLES).getAsInt(0)).isZero();
    assertThat(files.samples("out.tif")).containsExactly(20, 100);
  }

  @Test
  void inksStayInksWithoutTheirMetadata() throws IOException {
    files.put(
        "in.tif", bands(6).with(Tags.PHOTOMETRIC, 5).with(Tags.INK_SET, 2).strips(new byte[12]));
    files.quietly("in.tif out.tif --strip-metadata");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.INK_SET).getAsInt(0)).isEqualTo(2);
    assertThat(files.tags("out.tif", 0).containsTIFFField(Tags.EXTRA_SAMPLES)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aFaxKeepsItsPolarity(int photometric) throws IOException {
    files.put(
        "in.tif",
        new OnePage(4, 1)
            .with(Tags.BITS_PER_SAMPLE, 1)
            .with(Tags.PHOTOMETRIC, photometric)
            .strips(OnePage.bits("1011")));
    files.quietly("in.tif out.tif --compression g4");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.PHOTOMETRIC).getAsInt(0))
        .isEqualTo(photometric);
    assertThat(files.argb("out.tif")).isEqualTo(files.argb("in.tif"));
  }

  @Test
  void aBlackAndWhiteGifTakesOneBitAPixel() throws IOException {
    BufferedImage image = Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 19, 7);
    files.put("in.gif", image);
    files.quietly("in.gif out.tif");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.BITS_PER_SAMPLE).getAsInt(0)).isOne();
    assertThat(files.argb("out.tif")).isEqualTo(Pictures.argb(image));
  }

  @Test
  void signedAlphaStartsAtZero() throws IOException {
    files.put(
        "in.tif",
        bands(2)
            .with(Tags.BITS_PER_SAMPLE, 16, 16)
            .with(Tags.SAMPLE_FORMAT, 2, 2)
            .with(Tags.EXTRA_SAMPLES, 2)
            .strips(OnePage.bytes(5, 0, 0, 0, 9, 0, 0xff, 0x7f)));
    files.quietly("in.tif out.png");
    assertThat(Arrays.stream(files.argb("out.png")).map(argb -> argb >>> 24))
        .containsExactly(0, 255);
  }

  @Test
  void keepGivesEachPageItsOwnCompression() throws IOException {
    String pages =
        Stream.of("bilevel-g4", "rgb-packbits", "lossy-jpeg", "rgb-lzw-planar")
            .map(name -> "samples/tiff/" + name + ".tif ")
            .collect(Collectors.joining());
    for (String flags : List.of("", "--rotate 90")) {
      files.quietly(pages + "out.tif --compression keep " + flags);
      List<Integer> codes = new ArrayList<>();
      for (int index = 0; index < 4; index++) {
        codes.add(files.tags("out.tif", index).getTIFFField(Tags.COMPRESSION).getAsInt(0));
      }
      assertThat(codes).containsExactly(4, 32773, 7, 5);
    }
  }

  @Test
  void oneRangeServesAStackEvenInFilesOfTheirOwn() throws IOException {
    for (int page = 1; page <= 2; page++) {
      files.put(
          "p" + page + ".tif",
          new OnePage(2, 1).with(Tags.SAMPLE_FORMAT, 2).strips(OnePage.bytes(0, 50 * page)));
    }
    files.quietly("p1.tif p2.tif stack.tif");
    files.quietly("stack.tif s%d.png");
    assertThat(files.samples("s1.png")).containsExactly(0, 128);
    assertThat(files.samples("s2.png")).containsExactly(0, 255);
    files.quietly("p1.tif p2.tif both.gif");
    assertThat(files.argb("both.gif")).containsExactly(0xff000000, 0xff808080);
  }
}
