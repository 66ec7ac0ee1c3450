package io.giftiff.cli.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.color.Rgb;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Videos;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Videos that the real ffmpeg makes of known frames, and then decodes for us. */
@Tag("peers")
class FfmpegTest {
  /** The colours of the four quarters, row by row. */
  private static final int[] QUARTERS = {0xc81e1e, 0x1ec81e, 0x1e1ec8, 0x808080};

  private static final String FROM_SRGB =
      "-vf format=gbrp,setparams=color_primaries=bt709:color_trc=";

  private Converting files;

  @BeforeEach
  void makeFiles(@TempDir Path folder) throws IOException {
    files = new Converting(folder);
    BufferedImage picture = new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB);
    for (int at = 0; at < 64 * 32; at++) {
      picture.setRGB(at % 64, at / 64, QUARTERS[at / 64 / 16 * 2 + at % 64 / 32]);
    }
    files.put("quarters.png", picture);
    files.put("counting.y4m", Videos.counting(200, 25));
  }

  private void ffmpeg(String input, String options, String output) throws Exception {
    List<Object> command = new ArrayList<>(List.of("ffmpeg", "-y", "-i", files.path(input)));
    command.addAll(List.of(options.split(" ")));
    command.add(files.path(output));
    Processes.succeed(command.toArray());
  }

  private void assertQuarters(int... order) throws IOException {
    BufferedImage shown = files.jdk("out.png").read(0);
    for (int quarter = 0; quarter < 4; quarter++) {
      int color =
          shown.getRGB(
              shown.getWidth() * (quarter % 2 * 2 + 1) / 4,
              shown.getHeight() * (quarter / 2 * 2 + 1) / 4);
      assertThat(Rgb.distance(color, QUARTERS[order[quarter]])).as("%x", color).isLessThan(40);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in.mp4 | -qp 1 -pix_fmt yuv420p",
        "in.mp4 | -qp 1 -vf scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt yuv420p",
        "in.webm | -lossless 1 -vf scale=out_color_matrix=bt709:out_range=pc -colorspace bt709 -color_range pc -pix_fmt yuv420p",
        "in.mkv | -qp 1 -vf scale=out_color_matrix=bt2020 -colorspace bt2020nc -pix_fmt yuv422p10le",
        "in.avi | -c:v mjpeg -q:v 1",
        "in.mov | -c:v qtrle",
        "in.mp4 | -qp 1 "
            + FROM_SRGB
            + "iec61966-2-1,zscale=p=smpte432:m=bt709:r=tv,format=yuv420p -color_primaries smpte432 -colorspace bt709",
        "in.mp4 | -qp 1 "
            + FROM_SRGB
            + "bt709,zscale=p=bt2020:m=bt2020nc:r=tv:t=arib-std-b67:npl=203,format=yuv420p10le -color_primaries bt2020 -colorspace bt2020nc -color_trc arib-std-b67",
        "in.y4m | -pix_fmt yuv411p",
        "in.y4m | -pix_fmt yuv420p12le -strict -1"
      })
  void coloursAreTrue(String name, String options) throws Exception {
    ffmpeg("quarters.png", options, name);
    files.quietly(name + " out.png");
    assertQuarters(0, 1, 2, 3);
  }

  @Test
  void aPhonesVideoIsUpright() throws Exception {
    ffmpeg("quarters.png", "-qp 1 -pix_fmt yuv420p", "in.mp4");
    // The track's matrix is the last one in the file, and becomes a quarter turn clockwise.
    ByteBuffer file = ByteBuffer.wrap(files.bytes("in.mp4"));
    int matrix = new String(file.array(), StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
    file.putInt(matrix, 0)
        .putInt(matrix + 4, 1 << 16)
        .putInt(matrix + 12, -1 << 16)
        .putInt(matrix + 16, 0);
    files.put("in.mp4", file.array());

    files.quietly("in.mp4 out.png");
    assertThat(files.jdk("out.png").getWidth(0)).isEqualTo(32);
    assertQuarters(2, 0, 3, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "in.webm, -pix_fmt yuva420p",
    "in.mov, -c:v qtrle",
    "in.mkv, -c:v ffv1 -pix_fmt yuva444p10le -color_trc smpte2084"
  })
  void alphaArrives(String name, String options) throws Exception {
    ffmpeg("quarters.png", "-vf format=rgba,colorchannelmixer=aa=0.5 " + options, name);
    files.quietly(name + " out.png");
    assertThat(files.argb("out.png")[0] >>> 24).isCloseTo(128, within(2));
  }

  @ParameterizedTest
  @CsvSource({"in.mp4, -qp 0 -g 60", "in.mkv, -qp 0 -g 60", "in.avi, -c:v mjpeg -q:v 1"})
  void aTrimGivesTheFramesThatAStreamWould(String name, String options) throws Exception {
    ffmpeg("counting.y4m", "-pix_fmt yuvj420p " + options, name);
    for (String flags : List.of("--trim 3.01-3.9 --fps 6", "--trim 7.9-", "--pages 3,7-8")) {
      files.quietly("counting.y4m expected.gif " + flags);
      files.quietly(name + " out.gif " + flags);
      assertThat(Videos.shown(files.bytes("out.gif")))
          .isEqualTo(Videos.shown(files.bytes("expected.gif")));
    }
    assertThat(files.refusal(name + " out.gif --trim 9-")).contains("no frame from 9 s on");
    files.quietly(name + " " + name + " out.gif --trim 10-10.04");
    assertThat(files.argb("out.gif")[0] & 0xff).isEqualTo(50);
  }

  /** Where groups of pictures are open, the frames just after a seek are lost. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x264-params open-gop=1:keyint=25:scenecut=0",
        "-x264-params intra-refresh=1:keyint=25",
        "-c:v libx265 -x265-params keyint=25"
      })
  void aLateTrimGivesTheFramesThatDecodingEverythingDoes(String options) throws Exception {
    Processes.succeed(
        "ffmpeg",
        "-f",
        "lavfi",
        "-i",
        "testsrc=s=96x64:r=5:d=70",
        "-pix_fmt",
        "yuv420p",
        files.path("long.y4m"));
    ffmpeg("long.y4m", options, "in.mp4");
    for (int frame : new int[] {24, 49, 274, 277}) {
      files.quietly("in.mp4 expected.bmp --pages " + (frame + 1));
      files.quietly(
          "in.mp4 out.bmp --trim "
              + (200 * frame + 50) / 1000.0
              + "-"
              + (200 * frame + 150) / 1000.0);
      assertThat(files.bytes("out.bmp")).isEqualTo(files.bytes("expected.bmp"));
    }
  }

  @Test
  void aScreenRecordingKeepsItsPausesAndTheFrameThatShowsAtTheStart() throws Exception {
    ffmpeg(
        "counting.y4m",
        "-vf select='eq(n,0)+between(n,50,51)+gt(n,99)' -vsync vfr -qp 0 -pix_fmt yuvj420p",
        "in.mp4");
    files.quietly("in.mp4 out.gif --trim 1-4.04");
    assertThat(Videos.shown(files.bytes("out.gif"))).isEqualTo("0:1000 50:40 51:1960 100:40");
  }

  @ParameterizedTest
  @CsvSource({"in.mp4, -qp 0 -movflags faststart", "in.mkv, -qp 0"})
  void aVideoThatIsCutOffNeedsSalvage(String name, String options) throws Exception {
    ffmpeg("counting.y4m", "-pix_fmt yuvj420p " + options, name);
    files.put(name, Arrays.copyOf(files.bytes(name), files.bytes(name).length - 900));
    assertThat(files.refusal(name + " out.gif")).contains("damaged or cut off", "--salvage");
    files.warnings(name + " out.gif --salvage");
    assertThat(Videos.delays(files.bytes("out.gif"))).hasSizeBetween(20, 199);
  }
}
