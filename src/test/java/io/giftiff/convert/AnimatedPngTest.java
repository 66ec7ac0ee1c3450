package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Videos;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Animations that are written as PNG. */
class AnimatedPngTest {
  private static final String SIXTY = "samples/reports/sixty-frames.gif";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /** The bodies of the chunks of {@code type} in out.png. */
  private List<ByteBuffer> chunks(String type) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(files.bytes("out.png"));
    List<ByteBuffer> bodies = new ArrayList<>();
    for (int at = 8; at < file.limit(); at += 12 + file.getInt(at)) {
      if (new String(file.array(), at + 4, 4, StandardCharsets.US_ASCII).equals(type)) {
        bodies.add(file.slice(at + 8, file.getInt(at)));
      }
    }
    return bodies;
  }

  private List<String> delays() throws IOException {
    return chunks("fcTL").stream()
        .map(body -> (int) body.getChar(20) + "/" + (int) body.getChar(22))
        .toList();
  }

  /** Writes frames in which patches of {@code colors} random colours come and go, with alpha. */
  private List<int[]> putFrames(int colors) throws IOException {
    Random random = new Random(colors);
    int[] palette =
        random
            .ints(colors)
            .map(color -> color % 3 == 0 ? color | 1 << 24 : color | 0xff000000)
            .toArray();
    BufferedImage canvas = new BufferedImage(40, 30, BufferedImage.TYPE_INT_ARGB);
    List<int[]> frames = new ArrayList<>();
    for (int frame = 0; frame < 12; frame++) {
      for (int dot = 0; dot < (frame == 5 ? 0 : 100); dot++) {
        int color = palette[random.nextInt(colors)];
        canvas.setRGB(
            frame + random.nextInt(20),
            random.nextInt(25),
            frame % 2 == 0 ? color : color | 0xff000000);
      }
      files.put("frames/" + frame + ".png", canvas);
      frames.add(Pictures.argb(canvas));
    }
    return frames;
  }

  @ParameterizedTest
  @CsvSource({"20, 3", "2000, 6"})
  void framesStayExactInAPaletteForAsLongAsTheyFit(int colors, int colorType) throws IOException {
    List<int[]> frames = putFrames(colors);
    files.quietly("frames out.png --fps 30");

    assertThat(chunks("IHDR").get(0).get(9)).isEqualTo((byte) colorType);
    assertThat(chunks("acTL").get(0).getInt(0)).isEqualTo(12);
    assertThat(chunks("fcTL").subList(1, 12))
        .allMatch(body -> body.getInt(4) <= 20 && body.getInt(8) <= 25);
    assertThat(chunks("fcTL")).anyMatch(body -> body.get(25) == 1);
    assertThat(delays()).containsOnly("1/30");
    assertThat(files.argb("out.png")).isEqualTo(frames.get(0));
    files.quietly("out.png back.tif");
    for (int index = 0; index < 12; index++) {
      assertThat(Pictures.argb(files.jdk("back.tif").read(index))).isEqualTo(frames.get(index));
    }
  }

  @Tag("peers")
  @ParameterizedTest
  @ValueSource(ints = {20, 2000})
  void ffmpegShowsTheSameFrames(int colors) throws Exception {
    List<int[]> frames = putFrames(colors);
    files.quietly("frames out.png --delay 50");
    IntBuffer shown =
        ByteBuffer.wrap(
                Processes.succeed(
                        "ffmpeg",
                        "-i",
                        files.path("out.png"),
                        "-f",
                        "rawvideo",
                        "-pix_fmt",
                        "argb",
                        "-")
                    .bytes())
            .asIntBuffer();
    for (int[] frame : frames) {
      int[] pixels = new int[frame.length];
      shown.get(pixels);
      assertThat(pixels).isEqualTo(frame);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "--loop once, 1", "--loop 2, 3"})
  void playsAsOftenAsAsked(String flags, int plays) throws IOException {
    files.quietly(SIXTY + " out.png " + flags);
    assertThat(chunks("acTL").get(0).getInt(4)).isEqualTo(plays);
    assertThat(delays()).hasSize(60).containsOnly("1/25");
  }

  @Test
  void takesTheEditsOfTime() throws IOException {
    files.put(
        "in.y4m",
        Videos.stream("W1 H1 F30000:1001 Cmono", new int[] {1}, new int[] {2}, new int[] {3}));
    files.quietly("in.y4m out.png --reverse --bounce --end-delay 1500");
    assertThat(delays()).containsExactly("1001/30000", "1001/30000", "1001/30000", "3/2");
    assertThat(files.argb("out.png")).containsExactly(0xff030303);
  }

  @Test
  void noFrameIsSoShortThatBrowsersSlowItDown() throws IOException {
    files.put("in.y4m", Videos.counting(22, 200));
    assertThat(files.warnings("in.y4m out.png")).contains("dropped");
    assertThat(delays()).hasSize(10).containsOnly("11/1000");
  }

  @Test
  void pagesAreAnimatedOnlyWhenThatIsAsked() throws IOException {
    assertThat(files.refusal("samples/tiff/three-pages.tif out.png")).contains("--fps");
    files.warnings("samples/tiff/three-pages.tif out.png --fps 2");
    assertThat(delays()).containsExactly("1/2", "1/2", "1/2");
  }

  @Test
  void aPipeAndABatchGetTheSameFile() throws IOException {
    files.quietly(SIXTY + " out.png");
    assertThat(Run.of("convert", SIXTY, "-", "--to", "png", "--threads", 1).bytes())
        .isEqualTo(files.bytes("out.png"));
    assertThat(Run.of("convert", SIXTY, "--to", "png", "--out-dir", files.path("all")).exit())
        .isZero();
    assertThat(files.path("all/sixty-frames.png")).hasBinaryContent(files.bytes("out.png"));
  }
}
