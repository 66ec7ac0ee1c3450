package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  private Converting files;
  private final Map<String, String> outcomes = new LinkedHashMap<>();

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private Path image(String name) throws IOException {
    return files.put(name, Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 4, 4));
  }

  private Batch run(List<Path> inputs, String out, ConvertOptions options, ConvertListener listener)
      throws IOException {
    Batch batch = new Batch(inputs, files.path(out), Format.PNG);
    batch.run(
        options,
        listener,
        outcome ->
            outcomes.put(
                outcome.input().getFileName().toString(),
                outcome.failure() == null ? "done" : outcome.failure().getMessage()));
    return batch;
  }

  @Test
  void mirrorsFoldersAndLeavesEarlierOutputsAlone() throws IOException {
    image("in/a.bmp");
    image("in/deep/b.tif");
    image("in/out/earlier.png");
    files.put("in/notes.txt", new byte[1]);
    Batch batch =
        run(List.of(files.path("in")), "in/out", ConvertOptions.defaults(), (input, message) -> {});
    assertThat(outcomes).containsExactly(Map.entry("a.bmp", "done"), Map.entry("b.tif", "done"));
    assertThat(batch.skipped()).isOne();
    assertThat(files.argb("in/out/deep/b.png")).isEqualTo(files.argb("in/deep/b.tif"));
  }

  @Test
  void goesOnAfterAnUncheckedException() throws IOException {
    List<Path> inputs = List.of(Path.of("samples/quirks/tag-twice.tif"), image("b.bmp"));
    run(
        inputs,
        "out",
        ConvertOptions.defaults(),
        (input, message) -> {
          throw new IllegalStateException("a listener's fault");
        });
    assertThat(outcomes.get("tag-twice.tif")).contains("a listener's fault");
    assertThat(files.path("out").toFile().list()).containsExactly("b.png");
  }

  @Test
  void neverReplacesAnotherInput() throws IOException {
    Path target = image("out/a.png");
    byte[] before = files.bytes("out/a.png");
    List<Path> inputs = List.of(image("a.bmp"), Files.createLink(files.path("b.png"), target));
    run(
        inputs,
        "out",
        ConvertOptions.defaults().overwrite(true).resize(1, 1),
        (input, message) -> {});
    assertThat(outcomes.get("a.bmp")).contains("is also an input");
    assertThat(files.bytes("out/a.png")).isEqualTo(before);
  }

  @Test
  void anEmptyFolderIsNoWork() throws IOException {
    assertThat(
            run(List.of(files.folder()), "out", ConvertOptions.defaults(), (input, message) -> {})
                .size())
        .isZero();
    assertThat(outcomes).isEmpty();
  }
}
