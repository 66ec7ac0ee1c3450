package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long animations, each in a JVM with a small heap. */
@Tag("slow")
class GifSmallHeapTest {
  @ParameterizedTest
  @CsvSource({"96m, 120, 800, 600", "128m, 20000, 16, 12"})
  void aLongAnimationIsWrittenAndRead(
      String heap, int frames, int width, int height, @TempDir Path folder) throws Exception {
    Path file = folder.resolve("long.gif");

    String counts =
        Processes.succeed(Processes.java(heap, GifSmallHeapTest.class, file, frames, width, height))
            .out();

    assertThat(counts.strip()).isEqualTo(frames + " " + frames);
    assertThat(Plugins.JDK.reader("gif", Files.readAllBytes(file)).getNumImages(true))
        .isEqualTo(frames);
  }

  /** Writes an animation, and prints how many frames each way of reading it gives. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    try (GifAnimationWriter writer = GifAnimationWriter.open(file)) {
      for (int i = 0; i < Integer.parseInt(args[1]); i++) {
        writer.add(Gifs.photo(Integer.parseInt(args[2]), Integer.parseInt(args[3]), 40 * i));
      }
    }
    int streamed = 0;
    try (GifAnimationReader reader = GifAnimationReader.open(file)) {
      while (reader.read() != null) {
        streamed++;
      }
    }
    int composited = 0;
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      GifReadParam param = new GifReadParam();
      param.setComposited(true);
      while (composited < reader.getNumImages(true)) {
        reader.read(composited++, param);
      }
    }
    System.out.println(streamed + " " + composited);
  }
}
