package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.color.Rgb;
import io.giftiff.testing.Processes;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** gifsicle, ImageMagick and giflib judge our files, and we theirs. */
@Tag("peers")
class GifPeersTest {
  @TempDir Path folder;

  @Test
  void peersPlayWhatWeWriteAndOptimize() throws Exception {
    for (int seed = 0; seed < 12; seed++) {
      List<BufferedImage> pictures = new ArrayList<>();
      List<Gifs.Shown> given = Gifs.joined(Gifs.randomAnimation(seed, pictures));
      GifWriteParam param = new GifWriteParam();
      param.setInterlaced(seed % 2 == 0);
      byte[] written = Gifs.animate(param, pictures);
      for (byte[] gif : List.of(written, new GifOptimizer().optimize(written))) {
        Path file = Files.write(folder.resolve("ours.gif"), gif);

        assertThat(Processes.succeed("gifsicle", "-O2", file).err()).isEmpty();
        assertThat(Processes.succeed("giftext", file).out()).contains("terminated normally");
        IntBuffer rgba =
            ByteBuffer.wrap(
                    Processes.succeed("convert", file, "-coalesce", "-depth", "8", "rgba:-")
                        .bytes())
                .asIntBuffer();
        assertThat(
                IntStream.range(0, rgba.limit())
                    .map(i -> Rgb.cutAlpha(Integer.rotateRight(rgba.get(i), 8)))
                    .toArray())
            .as("seed %d", seed)
            .isEqualTo(
                given.stream()
                    .flatMapToInt(frame -> Arrays.stream(frame.pixels().array()))
                    .toArray());
      }
    }
  }

  /** Frames of every length make the stop code fall at every width and bit. */
  @Test
  void peersFilesBreakNoRule() throws Exception {
    Random random = new Random(1);
    List<BufferedImage> rows = new ArrayList<>();
    for (int width = 400; width > 0; width--) {
      int colors = 2 + width % 7 * 5;
      rows.add(
          Gifs.picture(width, 1, BufferedImage.TYPE_INT_RGB, (x, y) -> random.nextInt(colors)));
    }
    Path file = Files.write(folder.resolve("rows.gif"), Gifs.sequence(null, rows));

    assertThat(Gifs.violations(Processes.succeed("convert", file, "gif:-").bytes())).isEmpty();
    assertThat(Gifs.violations(Processes.succeed("gifsicle", "-O3", file).bytes())).isEmpty();
    assertThat(Gifs.violations(Processes.succeed("gifsicle", "--interlace", file).bytes()))
        .isEmpty();
    assertThat(Gifs.violations(Processes.succeed("giffix", file).bytes())).isEmpty();
  }
}
