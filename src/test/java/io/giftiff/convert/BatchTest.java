package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
    assertThat(batch.skippedFiles()).containsExactly(files.path("in/notes.txt"));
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

  private Run toPng(Object... flags) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "convert", files.path("in"), "--to", "png", "--out-dir", files.path("out")),
                Stream.of(flags))
            .toArray());
  }

  private void threePages(String name) throws IOException {
    files.put(name, Files.readAllBytes(Pictures.TIFFS.resolve("three-pages.tif")));
  }

  @Test
  void pagesBecomeNumberedFilesAndARunResumes() throws IOException {
    threePages("in/a.tif");
    image("in/b.bmp");
    assertThat(toPng().out()).startsWith("2 converted, 0 failed");
    assertThat(files.path("out").toFile().list())
        .containsExactlyInAnyOrder("a-001.png", "a-002.png", "a-003.png", "b.png");
    byte[] second = files.bytes("out/a-002.png");
    assertThat(files.jdk("out/a-002.png").getWidth(0)).isEqualTo(files.jdk("in/a.tif").getWidth(1));
    Files.delete(files.path("out/a-002.png"));
    files.put("out/a-003.png", new byte[1]);
    assertThat(toPng().err()).contains("--force");
    assertThat(files.path("out/a-002.png")).doesNotExist();
    Run resumed = toPng("--skip-existing");
    assertThat(resumed.exit()).isZero();
    assertThat(resumed.out()).startsWith("1 converted, 0 failed, 1 done before");
    assertThat(resumed.err())
        .contains("a-001.png: skipped", "a-003.png: skipped", "b.png: skipped");
    assertThat(files.bytes("out/a-002.png")).isEqualTo(second);
    assertThat(files.bytes("out/a-003.png")).hasSize(1);
    assertThat(toPng("--skip-existing", "--force").exit()).isEqualTo(2);
  }

  @Test
  void aPageNeverTakesTheNameOfAnotherOutput() throws IOException {
    threePages("in/a.tif");
    image("in/a-002.bmp");
    Run run = toPng("--force");
    assertThat(run.exit()).isOne();
    assertThat(run.err()).contains("a-002.png: would hold a page");
    assertThat(files.path("out").toFile().list()).containsExactly("a-002.png");
    assertThat(files.argb("out/a-002.png")).isEqualTo(files.argb("in/a-002.bmp"));
  }

  @Test
  void oneOutputOrASplitGetsItsFolderAndIsSkippedToo() throws IOException {
    Path in = image("a.bmp");
    files.put("new/2.png", new byte[1]);
    assertThat(Run.of("convert", in, in, in, files.path("new/%d.png"), "--skip-existing").err())
        .contains("2.png: skipped");
    assertThat(Run.of("convert", in, files.path("new/2.png"), "--skip-existing").exit()).isZero();
    assertThat(files.bytes("new/2.png")).hasSize(1);
    assertThat(files.argb("new/3.png")).isEqualTo(files.argb("a.bmp"));
    files.quietly("a.bmp newer/still/a.tif");
    assertThat(files.refusal("a.bmp a.bmp/a.tif")).contains("is a file, not a folder");
  }

  @Test
  void aRunOfInputsSharesItsWarning() throws IOException {
    for (int frame = 1; frame <= 6; frame++) {
      files.put(
          "in/" + frame + ".png",
          new BufferedImage(frame == 5 ? 9 : 4, 4, BufferedImage.TYPE_INT_RGB));
    }
    assertThat(files.warnings("in out.tif --crop 5x4+0+0").lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("1.png: warning")
                    .endsWith("is kept (likewise the next 3 inputs)"),
            line -> assertThat(line).contains("6.png: warning").endsWith("is kept"));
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
