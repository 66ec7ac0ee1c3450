package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** How long an animation plays, as the JDK reads its delays. */
class TimeTest {
  private static final String SIXTY = "samples/reports/sixty-frames.gif";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private static Element node(ImageReader reader, int index, String name) throws IOException {
    IIOMetadata metadata = reader.getImageMetadata(index);
    return (Element)
        ((Element) metadata.getAsTree(metadata.getNativeMetadataFormatName()))
            .getElementsByTagName(name)
            .item(0);
  }

  /** In milliseconds, as a browser shows them. */
  private List<Integer> delays(String name) throws IOException {
    ImageReader reader = files.jdk(name);
    List<Integer> delays = new ArrayList<>();
    for (int index = 0; index < reader.getNumImages(true); index++) {
      Element control = node(reader, index, "GraphicControlExtension");
      int ticks = control == null ? 0 : Integer.parseInt(control.getAttribute("delayTime"));
      delays.add(ticks < 2 ? 100 : 10 * ticks);
    }
    return delays;
  }

  private int duration(String name) throws IOException {
    return delays(name).stream().mapToInt(delay -> delay).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "--speed 0.5, 4800, 60",
    "--speed 4, 600, 30",
    "--speed 1.3, 1850, 60",
    "--fps 30, 2000, 60",
    "--fps 60, 1000, 50",
    "--fps 60 --resize 50%, 1000, 50",
    "--speed 1000, 100, 1"
  })
  void dropsFramesSoThatTheTimeHolds(String flags, int millis, int frames) throws IOException {
    files.quietly(SIXTY + " out.gif " + flags);
    assertThat(duration("out.gif")).isEqualTo(millis);
    assertThat(delays("out.gif")).hasSize(frames);
  }

  @Test
  void framesOfTenMillisecondsPlayAsLongAsTheyDid() throws IOException {
    files.put("in.gif", Files.readAllBytes(Path.of("samples/reports/hold-10ms.gif")));
    for (String flags : List.of("", "--resize 50%", "--lossy 30")) {
      files.quietly("in.gif out.gif " + flags);
      assertThat(duration("out.gif")).isEqualTo(duration("in.gif"));
    }
  }

  @Test
  void stillsKeepTheirDelays() throws IOException {
    files.quietly("samples/gif/sunset.gif a.gif --delay 2000");
    files.quietly("samples/gif/sunset.gif b.gif --delay 500 --rotate 180");
    files.quietly("a.gif b.gif out.gif");
    assertThat(delays("out.gif")).containsExactly(2000, 500);
  }

  @Test
  void warnsOfADelayThatBrowsersSlowDown() {
    assertThat(files.warnings(SIXTY + " out.gif --delay 16")).contains("play slowly");
  }

  @Test
  void newTimingCopiesTheCodes() throws IOException {
    byte[] in = Files.readAllBytes(Path.of("samples/gif/bounce.gif"));
    files.quietly("samples/gif/bounce.gif out.gif --delay 90 --loop once");
    assertThat(delays("out.gif")).containsOnly(90);
    assertThat(node(files.jdk("out.gif"), 0, "ApplicationExtension")).isNull();
    assertThat(files.bytes("out.gif")).endsWith(Arrays.copyOfRange(in, in.length - 30, in.length));
  }

  @Test
  void reversesWithEachFramesOwnDelay() throws IOException {
    files.quietly(SIXTY + " forwards.tif");
    files.quietly(SIXTY + " out.gif --pages 60-1");
    files.quietly("out.gif backwards.tif");
    for (int index = 0; index < 60; index += 7) {
      assertThat(Pictures.argb(files.jdk("backwards.tif").read(index)))
          .isEqualTo(Pictures.argb(files.jdk("forwards.tif").read(59 - index)));
    }
    assertThat(duration("out.gif")).isEqualTo(2400);
  }

  @Test
  void pagesCountTheFilesOfAFolderOfFrames(@TempDir Path frames) throws IOException {
    for (int number = 1; number <= 11; number++) {
      BufferedImage frame = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
      frame.setRGB(0, 0, number);
      ImageIO.write(frame, "png", frames.resolve(number + ".png").toFile());
    }
    Path gif = frames.resolve("out.gif");
    assertThat(Run.of("convert", frames, gif, "--pages", "12").err()).contains("has 11 pages");
    assertThat(Run.of("convert", frames, gif, "--pages", "11-9,2").err()).isEmpty();
    ImageReader reader = Plugins.JDK.reader("gif", Files.readAllBytes(gif));
    List<Integer> numbers = new ArrayList<>();
    for (int index = 0; index < reader.getNumImages(true); index++) {
      numbers.add(reader.read(index).getRGB(0, 0) & 0xff);
    }
    assertThat(numbers).containsExactly(11, 10, 9, 2);
  }

  @Test
  void takesAnAnimatedPngsFramesAndDelays() throws IOException {
    files.quietly("samples/reports/sticker.png out.gif --background #102030");
    assertThat(delays("out.gif")).hasSize(12).containsOnly(50);
    assertThat(files.argb("out.gif")[0]).isEqualTo(0xff102030);
  }

  @Test
  void aGifThatFitsItsBudgetIsCopied() throws IOException {
    files.quietly("samples/gif/bounce.gif copy.gif --delay 90");
    byte[] copy = files.bytes("copy.gif");
    files.quietly("samples/gif/bounce.gif out.gif --delay 90 --max-size " + copy.length);
    assertThat(files.bytes("out.gif")).isEqualTo(copy);
    files.quietly("samples/gif/bounce.gif out.gif --delay 90 --max-size " + copy.length * 3 / 4);
    assertThat(files.bytes("out.gif")).hasSizeLessThanOrEqualTo(copy.length * 3 / 4);
    assertThat(duration("out.gif")).isEqualTo(duration("copy.gif"));
  }

  @Test
  void meetsABudgetOrSaysWhatToTry() throws IOException {
    String pages = "samples/tiff/hills.png samples/tiff/hills-gray.png out.gif --delay 50";
    files.quietly(pages);
    int budget = files.bytes("out.gif").length / 2;
    files.quietly(pages + " --max-size " + budget);
    assertThat(files.bytes("out.gif").length).isBetween(budget * 3 / 4, budget);
    assertThat(duration("out.gif")).isEqualTo(100);
    assertThat(files.refusal(pages + " --max-size 40")).contains("try a smaller picture");
  }
}
