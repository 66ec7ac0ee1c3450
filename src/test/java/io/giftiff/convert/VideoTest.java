package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Videos;
import java.awt.Rectangle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** YUV4MPEG2 as an input, judged by the values of BT.601 and BT.709. */
class VideoTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private static int[] flat(int lumaSamples, int chromaSamples, int y, int cb, int cr) {
    return IntStream.range(0, lumaSamples + 2 * chromaSamples)
        .map(at -> at < lumaSamples ? y : at < lumaSamples + chromaSamples ? cb : cr)
        .toArray();
  }

  private double[] samplesOf(String parameters, int... frame) throws IOException {
    files.put("in.y4m", Videos.stream("F25:1 " + parameters, frame));
    files.quietly("in.y4m out.tif --predictor none");
    return files.samples("out.tif");
  }

  /** The codes are those of the standards' colour bars. */
  @ParameterizedTest
  @CsvSource({
    "C444, 235, 128, 128, 255, 255, 255",
    "C444, 16, 128, 128, 0, 0, 0",
    "C444, 162, 44, 142, 191, 191, 0",
    "C444, 65, 100, 212, 191, 0, 0",
    "C444, 255, 255, 0, 74, 255, 255",
    "C444 XCOLORRANGE=FULL, 76, 85, 255, 254, 0, 0",
    "C444 XCOLORRANGE=FULL, 16, 128, 128, 16, 16, 16",
    "C444 XCOLORMATRIX=BT709, 168, 44, 136, 191, 191, 0",
    "C444 XCOLORMATRIX=BT709, 28, 212, 120, 0, 0, 191",
    "C444 XCOLORMATRIX=GBR, 2, 3, 250, 250, 2, 3"
  })
  void coloursFollowTheRangeAndTheMatrix(
      String tags, int y, int cb, int cr, int red, int green, int blue) throws IOException {
    assertThat(samplesOf("W1 H1 " + tags, y, cb, cr))
        .containsExactly(new double[] {red, green, blue}, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 6",
    "C420jpeg, 6",
    "C420mpeg2 It, 6",
    "C420paldv, 6",
    "C411, 6",
    "C422, 9",
    "C440, 10",
    "XYSCSS=444, 15"
  })
  void eachSubsamplingHasItsPlanesAtAnOddSize(String tags, int chromaSamples) throws IOException {
    double[] samples = samplesOf("W5 H3 " + tags, flat(15, chromaSamples, 65, 100, 212));
    for (int at = 0; at < 45; at++) {
      assertThat(samples[at]).isCloseTo(at % 3 == 0 ? 191 : 0, within(1.0));
    }
  }

  /** In the planes of GBR, chroma is a colour as it is. */
  @ParameterizedTest
  @CsvSource({"C420jpeg, 0 40 120 160", "C420mpeg2, 0 80 160 160", "C422, 0 80 160 160"})
  void chromaIsInterpolatedFromItsSites(String tag, String reds) throws IOException {
    double[] samples = samplesOf("W4 H1 XCOLORMATRIX=GBR " + tag, 0, 0, 0, 0, 0, 0, 0, 160);
    assertThat(IntStream.range(0, 4).mapToObj(x -> String.valueOf((int) samples[3 * x])))
        .containsExactly(reds.split(" "));
  }

  @Test
  void deepSamplesAndAlphaAreKept() throws IOException {
    assertThat(samplesOf("W1 H1 Cmono16", 0x34, 0x12)).containsExactly(0x1234);
    assertThat(samplesOf("W1 H1 C444p10", 940 % 256, 940 / 256, 0, 2, 0, 2)).containsOnly(65535);
    assertThat(samplesOf("W1 H1 C444alpha", 235, 128, 128, 77)).containsExactly(255, 255, 255, 77);
  }

  @ParameterizedTest
  @CsvSource({
    "out.png, 16, 6",
    "out.gif, 16, 6",
    "out.jpg --resize 8x, 8, 3",
    "out.png --crop 12x4+0+0, 12, 4"
  })
  void pixelsBecomeSquare(String rest, int width, int height) throws IOException {
    files.put("in.y4m", Videos.stream("W8 H6 F25:1 A2:1 Cmono", new int[48]));
    files.quietly("in.y4m " + rest);
    assertThat(files.jdk(rest.split(" ")[0]).read(0).getRaster().getBounds())
        .isEqualTo(new Rectangle(width, height));
  }

  @Test
  void aPipeBecomesAGifThatLoopsAndKeepsTheTime() throws IOException {
    String video = new String(Videos.counting(3, 30), StandardCharsets.ISO_8859_1);
    byte[] withParameters =
        video.replace("FRAME\n", "FRAME Ip Xa=b\n").getBytes(StandardCharsets.ISO_8859_1);
    Run run =
        Run.piped(withParameters, "convert", "-", "-", "--to", "gif", "--max-stream-bytes", 100);

    assertThat(run.err()).isEmpty();
    assertThat(Videos.shown(run.bytes())).isEqualTo("0:30 1:40 2:30");
    assertThat(new String(run.bytes(), StandardCharsets.ISO_8859_1))
        .contains("NETSCAPE2.0\3\1\0\0");
  }

  @Test
  void whatHasToBeAssumedIsTold() throws IOException {
    files.put("in.y4m", Videos.stream("W1 H720 F0:0 C444", new int[3 * 720]));
    assertThat(files.warnings("in.y4m out.gif")).contains("no frame rate", "BT.601");
  }

  @Test
  void aStreamThatIsCutInsideAFrameIsAnError() throws IOException {
    byte[] video = Videos.counting(3, 25);
    for (int missing : new int[] {1, 256, 257, 261}) {
      files.put("cut.y4m", Arrays.copyOf(video, video.length - missing));
      assertThat(files.refusal("cut.y4m lost.gif")).contains("cut off in frame 3", "--salvage");
      assertThat(files.path("lost.gif")).doesNotExist();
      assertThat(files.warnings("cut.y4m out.gif --salvage")).contains("cut off");
      assertThat(Videos.shown(files.bytes("out.gif"))).isEqualTo("0:40 1:40");
      files.quietly("cut.y4m out.gif --trim 0-0.08");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "W16 F25:1, width and height",
    "W0 H16, width and height",
    "W1 H1 F25, no ratio",
    "W1 H1 F1:99999, out of range",
    "W1 H1 C420p11, subsampling",
    "W1 H1 F1:1 XCOLORMATRIX=YCGCO, matrix",
    "W999999999 H999999999 F1:1 C444p16, --max-image-bytes",
    "W1 H1 F1:1 Cmono, frame 2 does not begin"
  })
  void aWrongHeaderIsNamed(String parameters, String reason) throws IOException {
    files.put("in.y4m", Videos.stream(parameters, new int[9]));
    assertThat(files.refusal("in.y4m out.gif")).contains("in.y4m", reason);
  }

  @ParameterizedTest
  @CsvSource({
    "--max-pages 5, --max-pages",
    "--max-pixels 1500, --max-pixels",
    "--max-image-bytes 500, --max-image-bytes",
    "--pages 7, has 6 pages",
    "--pages 3-1, rising order",
    "--overview 1, only a TIFF"
  })
  void limitsAndChoicesHoldEvenUnderSalvage(String flags, String reason) throws IOException {
    files.put("in.y4m", Videos.counting(6, 25));
    assertThat(files.refusal("in.y4m out.tif --salvage " + flags)).contains(reason);
  }

  @Test
  void aVideoWithoutFramesIsAnError() throws IOException {
    files.put("in.y4m", Videos.counting(0, 25));
    assertThat(files.refusal("in.y4m out.gif")).contains("without frames");
  }

  @Test
  void aTrimEndsAStreamThatWouldNot() throws IOException {
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    new Converter(ConvertOptions.defaults().trim(Duration.ZERO, Duration.ofSeconds(1)))
        .convert(Videos.generated(16, 16, Integer.MAX_VALUE), gif, Format.GIF);
    assertThat(Videos.delays(gif.toByteArray())).hasSize(30);
  }

  @Test
  void renderGivesTheFrameAtATime() throws IOException {
    Converter converter =
        new Converter(ConvertOptions.defaults().trim(Duration.ofMillis(420), null));
    assertThat(converter.render(Input.of(Videos.counting(9, 10))).getRGB(0, 0))
        .isEqualTo(0xff040404);
  }

  @Test
  void aVideoIsNoImageInAFolderButConvertsWhenItIsNamed() throws IOException {
    Path video = files.put("box/clip.y4m", Videos.counting(3, 25));
    files.put("box/disguised.gif", Videos.counting(3, 25));

    Run folder =
        Run.of("convert", files.path("box"), "--to", "png", "--out-dir", files.path("out"));
    assertThat(folder.err()).contains("clip.y4m: skipped", "disguised.gif: is a YUV4MPEG2 video");
    assertThat(files.refusal("box out.gif")).contains("disguised.gif");

    assertThat(Run.of("convert", video, "--to", "bmp", "--out-dir", files.path("out")).exit())
        .isZero();
    assertThat(files.samples("out/clip-003.bmp")).containsOnly(2);
  }

  @Test
  void anotherKindOfVideoNeedsADecoderWhichMaySkipFrames() throws IOException {
    List<Input> inputs =
        List.of(
            Input.of(files.put("in.mp4", "\0\0\0\30ftypisom".getBytes(StandardCharsets.US_ASCII))));
    ConvertOptions options =
        ConvertOptions.defaults().trim(Duration.ofMillis(250), Duration.ofMillis(400));
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    assertThatIOException()
        .isThrownBy(() -> new Converter(options).convert(inputs, gif, Format.GIF))
        .withMessageContaining("MP4")
        .withMessageContaining("VideoDecoder");

    options.videoDecoder(
        (file, part) -> {
          assertThat(part.from()).hasMillis(250);
          return new ByteArrayInputStream(
              Videos.stream(
                  "W1 H1 F10:1 Cmono XSKIPPED=2", new int[] {2}, new int[] {3}, new int[] {4}));
        });
    new Converter(options).convert(inputs, gif, Format.GIF);
    assertThat(Videos.shown(gif.toByteArray())).isEqualTo("2:50 3:100");
  }

  /** The stream has 5.6 GB. */
  @Tag("slow")
  @Test
  void aMinuteOf1080pNeedsLittleMemoryAndNoTemporarySpace() throws Exception {
    Processes.succeed(Processes.java("64m", LongClip.class, files.path("out.gif")));
    assertThat(Videos.delays(files.bytes("out.gif")).stream().mapToInt(delay -> delay).sum())
        .isEqualTo(60_000);
  }

  static final class LongClip {
    public static void main(String[] args) throws IOException {
      System.setProperty("java.io.tmpdir", args[0] + ".absent");
      new Converter(ConvertOptions.defaults().resizeToWidth(640).fps(15).lossy(20))
          .convert(
              List.of(Input.of("clip", Videos.generated(1920, 1080, 1800))),
              Path.of(args[0]),
              Format.GIF);
    }
  }
}
