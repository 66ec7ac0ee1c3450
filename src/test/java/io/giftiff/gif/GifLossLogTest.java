package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A loss that no listener hears is logged once, and nothing else is. */
class GifLossLogTest {
  private static final Duration SIXTIETH = Duration.ofSeconds(1).dividedBy(60);

  @TempDir Path folder;

  /** A sample, or one that has been cut inside a block or followed by another file. */
  private static byte[] input(String name) throws IOException {
    byte[] whole = Gifs.sample("gif/target");
    byte[] twice = Arrays.copyOf(whole, 2 * whole.length);
    System.arraycopy(whole, 0, twice, whole.length, whole.length);
    if (name.equals("cut")) {
      twice[whole.length - 1] = 0x2c;
      return Arrays.copyOf(twice, whole.length + 2);
    }
    return name.equals("twice") ? twice : Gifs.sample("quirks/" + name);
  }

  private static void readAll(GifAnimationReader opened) throws IOException {
    try (GifAnimationReader reader = opened) {
      while (reader.hasNext()) {
        reader.read();
      }
      assertThat(reader.read()).isNull();
    }
  }

  private static void readAll(ImageReader reader) throws IOException {
    for (int i = 0; i < reader.getNumImages(true); i++) {
      reader.read(i);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "too-few-pixels, 1",
    "cut-in-second-frame, 1",
    "cut, 1",
    "twice, 1",
    "no-trailer, 0",
    "no-stop-code, 0"
  })
  void whatSalvageLeavesOut(String name, int losses) throws IOException {
    Path file = Files.write(folder.resolve("in.gif"), input(name));
    ReadParam salvage = new ReadParam();
    salvage.setSalvage(true);

    assertThat(Logged.by(() -> readAll(GifAnimationReader.open(file, salvage)))).hasSize(losses);
    assertThat(Logged.by(() -> readAll(GifAnimationReader.open(file, salvage, finding -> {}))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"too-few-pixels, 1", "cut, 1", "no-trailer, 0", "no-stop-code, 0"})
  void whatImageIoCannotRead(String name, int losses) throws IOException {
    assertThat(Logged.by(() -> readAll(Plugins.OURS.reader("gif", input(name))))).hasSize(losses);

    List<String> heard = new ArrayList<>();
    ImageReader reader = Plugins.OURS.reader("gif", input(name));
    reader.addIIOReadWarningListener((source, warning) -> heard.add(warning));
    assertThat(Logged.by(() -> readAll(reader))).isEmpty();
    assertThat(heard).isNotEmpty();
  }

  @Test
  void droppedFrames() throws IOException {
    GifAnimationWriter writer =
        GifAnimationWriter.open(OutputStream.nullOutputStream(), new GifWriteParam());
    for (int i = 0; i < 60; i++) {
      writer.add(Gifs.photo(2, 2, 9 * i), SIXTIETH);
    }

    assertThat(Logged.by(writer::finish)).singleElement().asString().startsWith("10 frames");
  }

  @Test
  void aSequenceThatWillPlaySlowly() throws IOException {
    List<BufferedImage> frames = Collections.nCopies(12, Gifs.photo(2, 2, 0));
    GifWriteParam param = new GifWriteParam();

    param.setDelay(SIXTIETH);
    assertThat(Logged.by(() -> Gifs.sequence(param, frames)))
        .singleElement()
        .asString()
        .contains("play slowly");
    param.setDelay(Duration.ofMillis(10));
    assertThat(Logged.by(() -> Gifs.sequence(param, frames))).isEmpty();
  }

  @Test
  void aSequenceWithoutFrames() throws IOException {
    assertThat(Logged.by(() -> Gifs.sequence(new GifWriteParam(), List.of()))).hasSize(1);
  }
}
