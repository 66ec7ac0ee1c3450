package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import org.apache.commons.io.input.InfiniteCircularInputStream;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which files a conversion reads, in what order, and that it never destroys one unread. */
class InputsTest {
  private Converting files;

  @BeforeEach
  void makeTwelveFrames(@TempDir Path folder) throws IOException {
    files = new Converting(folder);
    for (int number = 1; number <= 12; number++) {
      files.put("in/f" + number + ".png", gray(number));
    }
  }

  private static BufferedImage gray(int level) {
    BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setSample(0, 0, 0, level);
    return image;
  }

  private static String inShellOrder() {
    return IntStream.rangeClosed(1, 12)
        .mapToObj(n -> "in/f" + n + ".png")
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private void assertFramesAreIntact() throws IOException {
    for (int number = 1; number <= 12; number++) {
      assertThat(files.samples("in/f" + number + ".png")).containsExactly(number);
    }
  }

  @Test
  void takesAFolderInNaturalOrderWithoutItsOwnOutput() throws IOException {
    files.put("in/notes.txt", new byte[9]);
    files.quietly("in in/all.tif");
    files.quietly("in in/all.tif");
    ImageReader pages = files.jdk("in/all.tif");
    assertThat(pages.getNumImages(true)).isEqualTo(12);
    for (int index = 0; index < 12; index++) {
      assertThat(Pictures.samples(pages.read(index).getRaster())).containsExactly(index + 1);
    }
  }

  @Test
  void warnsOfAShellsOrderButNotOfAChosenOne() {
    assertThat(files.warnings(inShellOrder() + " a.gif"))
        .contains("f12.png comes before", "f2.png");
    files.quietly("in/f3.png in/f2.png in/f1.png a.gif");
  }

  @Test
  void refusesToSplitOverInputsThatItHasNotRead() throws IOException {
    assertThat(files.refusal(inShellOrder() + " in/f%d.png")).contains("before it is read");
    assertFramesAreIntact();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void knowsAnInputThroughAnyLink() throws IOException {
    Files.createSymbolicLink(files.path("soft1.png"), files.path("in/f2.png"));
    Files.createLink(files.path("hard1.png"), files.path("in/f2.png"));
    Files.createSymbolicLink(files.path("alias"), files.path("in"));
    for (String output : List.of("soft%d.png", "hard%d.png")) {
      assertThat(files.refusal("in/f1.png in/f2.png " + output)).contains("before it is read");
    }
    assertThat(files.refusal("in/f2.png in/f1.png alias/f%d.png")).contains("before it is read");
    assertFramesAreIntact();
  }

  @Test
  void keepsAFileWhosePagesAreStillToBeSplit() throws IOException {
    files.quietly("in p1.tif");
    byte[] before = files.bytes("p1.tif");
    files.refusal("p1.tif p%d.tif");
    assertThat(files.bytes("p1.tif")).isEqualTo(before);
  }

  @Test
  void convertsAFileOntoItselfOnceItIsRead() throws IOException {
    files.quietly("in/f5.png in/f5.png --resize 200%");
    assertThat(files.samples("in/f5.png")).containsExactly(5, 5, 5, 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"GIF", "TIFF", "PDF"})
  void leavesNothingInAStreamWhenALaterInputFails(Format format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<Input> inputs =
        List.of(Input.of(files.path("in")), Input.of(files.put("bad.png", new byte[99])));
    assertThatThrownBy(() -> new Converter(ConvertOptions.defaults()).convert(inputs, out, format))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bad.png");
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void doesNotBlameAFullDiskOnTheInput(Format format) throws IOException {
    IOException full = new IOException("No space left on device");
    List<Input> noise =
        List.of(
            Input.of(
                files.put("noise.png", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 500, 500))));
    assertThatThrownBy(
            () ->
                new Converter(ConvertOptions.defaults())
                    .convert(noise, new BrokenOutputStream(full), format))
        .isSameAs(full);
  }

  @Test
  void boundsAnEndlessStream() {
    Converter converter =
        new Converter(
            ConvertOptions.defaults()
                .limits(Limits.defaults().with(Limits.Kind.STREAM_BYTES, 1 << 20)));
    InputStream endless = new InfiniteCircularInputStream(new byte[] {0});
    assertThatThrownBy(
            () -> converter.convert(endless, OutputStream.nullOutputStream(), Format.PNG))
        .isInstanceOf(LimitException.class)
        .hasMessageNotContaining("--");
  }
}
