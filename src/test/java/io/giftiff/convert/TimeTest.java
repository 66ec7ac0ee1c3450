package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Videos;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How long an animation plays, as the JDK reads its delays. */
class TimeTest {
  private static final String SIXTY = "samples/reports/sixty-frames.gif";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private List<Integer> delays(String name) throws IOException {
    return Videos.delays(files.bytes(name));
  }

  private int duration(String name) throws IOException {
    return delays(name).stream().mapToInt(delay -> delay).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "--speed 0.5, 4800, 60",
    "--speed 4, 600, 30",
    "--speed 1.3, 1850, 60",
    "--fps 10, 2400, 24",
    "--fps 7, 2400, 17",
    "--fps 30, 2400, 60",
    "--fps 10 --speed 2, 1200, 12",
    "--speed 2.4 --resize 50%, 1000, 50",
    "--speed 1000, 100, 1"
  })
  void dropsFramesSoThatTheTimeHolds(String flags, int millis, int frames) throws IOException {
    files.quietly(SIXTY + " out.gif " + flags);
    assertThat(duration("out.gif")).isEqualTo(millis);
    assertThat(delays("out.gif")).hasSize(frames);
  }

  /** The input has six frames of 40 ms, and each flag means the same for a video as for a GIF. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fps 10 | 0:100 2:100 5:40",
        "--fps 100 | 0:40 1:40 2:40 3:40 4:40 5:40",
        "--trim 0.08-0.16 | 2:40 3:40",
        "--trim .06-.15 | 1:20 2:40 3:30",
        "--trim 0:00.16- | 4:40 5:40",
        "--trim -0.08 --speed 0.5 | 0:80 1:80",
        "--trim 0.16-9 --delay 70 | 4:70 5:70",
        "--trim 0.04-0.24 --fps 10 | 1:100 3:100",
        "--pages 2,4-6 --trim 0.04-0.12 | 3:40 4:40",
        "--reverse --trim 0-0.1 | 2:20 1:40 0:40",
        "--bounce --pages 1-4 | 0:40 1:40 2:40 3:40 2:40 1:40",
        "--bounce --reverse --pages 1-3 --end-delay 500 | 2:40 1:40 0:40 1:500",
        "--end-delay 2000 --speed 2 | 0:20 1:20 2:20 3:20 4:20 5:2000",
        "--pages 3 --end-delay 300 --bounce | 2:300"
      })
  void editsTheTime(String flags, String shown) throws IOException {
    files.put("in.y4m", Videos.counting(6, 25));
    files.quietly("in.y4m in.gif");
    for (String input : List.of("in.y4m", "in.gif")) {
      files.quietly(input + " out.gif " + flags);
      assertThat(Videos.shown(files.bytes("out.gif"))).as(input).isEqualTo(shown);
    }
  }

  @Test
  void aLowerRateKeepsAPause() throws IOException {
    files.put("in.y4m", Videos.counting(6, 25));
    files.quietly("in.y4m in.gif --end-delay 1230");
    files.quietly("in.gif out.gif --fps 10");
    assertThat(Videos.shown(files.bytes("out.gif"))).isEqualTo("0:100 2:100 5:1230");
  }

  @Test
  void stillPicturesGetTheRateAndShareOneTimeline() throws IOException {
    files.put("in.y4m", Videos.counting(5, 25));
    files.quietly("in.y4m frames/%d.gif");
    files.quietly("frames out.gif --fps 5 --trim 0.2-0.8 --reverse");
    assertThat(Videos.shown(files.bytes("out.gif"))).isEqualTo("3:200 2:200 1:200");
  }

  @Test
  void inputsFollowEachOtherInATrim() throws IOException {
    files.put("in.y4m", Videos.counting(5, 10));
    files.quietly("in.y4m in.gif");
    files.quietly("in.gif in.y4m in.gif out.gif --trim 0.9-1.2");
    assertThat(Videos.shown(files.bytes("out.gif"))).isEqualTo("4:100 0:100 1:100");
    assertThat(files.refusal("in.gif in.y4m out.gif --trim 1-2")).contains("no frame from 1 s on");
  }

  @Test
  void aTrimAndARateChooseTheFramesOfAnyOutput() throws IOException {
    files.put("in.y4m", Videos.counting(30, 10));
    files.quietly("in.y4m shot-%d.bmp --fps 1 --trim 1-");
    assertThat(files.samples("shot-2.bmp")).containsOnly(20);
    assertThat(files.path("shot-3.bmp")).doesNotExist();
    files.quietly(SIXTY + " out.tif --fps 5");
    assertThat(files.jdk("out.tif").getNumImages(true)).isEqualTo(12);
  }

  @Test
  void onlyTheTrimmedPartNeedBeWhole() throws IOException {
    files.put("cut.gif", Arrays.copyOf(Files.readAllBytes(Path.of(SIXTY)), 3000));
    assertThat(files.warnings("cut.gif out.gif --trim 0-1")).doesNotContain("--salvage");
    assertThat(files.refusal("cut.gif out.gif --trim 0-2.3")).contains("--salvage");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.gif --trim 3",
        "a.gif --trim 2-1",
        "a.gif --trim -",
        "a.tif --reverse",
        "%d.png --bounce",
        "a.gif --end-delay -1"
      })
  void refusesAWrongCall(String rest) {
    assertThat(files.run(SIXTY + " " + rest).exit()).isEqualTo(2);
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
    assertThat(Videos.node(files.jdk("out.gif"), 0, "ApplicationExtension")).isNull();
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
