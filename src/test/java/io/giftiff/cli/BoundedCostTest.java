package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.convert.Format;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.HeapShares;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time and memory stay bounded, and odd input crashes nothing. */
class BoundedCostTest {
  @TempDir Path folder;

  /** A file of {@code count} pages that share the values and pixels of {@code onePage}. */
  private static byte[] pagesLike(byte[] onePage, int count) {
    ByteBuffer old = ByteBuffer.wrap(onePage).order(ByteOrder.LITTLE_ENDIAN);
    int table = old.getInt(4);
    int length = 2 + 12 * old.getShort(table);
    int start = onePage.length + onePage.length % 2;
    ByteBuffer file = ByteBuffer.allocate(start + count * (length + 4)).order(old.order());
    file.put(onePage).putInt(4, start).position(start);
    for (int page = 1; page <= count; page++) {
      file.put(onePage, table, length).putInt(page < count ? file.position() + 4 : 0);
    }
    return file.array();
  }

  @Test
  void aSmallFileOfManyHugePagesIsRefusedBeforeAnyIsDecoded() throws IOException {
    Converting files = new Converting(folder);
    Path in =
        files.put(
            "in.tif",
            pagesLike(new OnePage(15_000, 15_000).with(Tags.COMPRESSION, 5).sparse(1), 400));
    assertThat(files.refusal("in.tif page%d.tif")).contains("--max-pixels");
    assertThat(folder.toFile().list()).containsExactly("in.tif");
    assertThat(Run.of("verify", in).out()).contains("file.over-limit", "giftiff.maxPixels");
    files.warnings("in.tif out.tif --pages 7 --crop 8x8+0+0");
    // One range for the stack would take decoding every page.
    assertThat(files.refusal("in.tif out.tif --pages 7 --stretch")).contains("--max-pixels");
  }

  @Test
  void aSparseMapEarnsItsPixelsByItsListOfTiles() throws IOException {
    int tiles = 100 * 100;
    Converting files = new Converting(folder);
    files.put(
        "in.tif",
        new OnePage(51_200, 51_200)
            .with(Tags.TILE_WIDTH, 512)
            .with(Tags.TILE_HEIGHT, 512)
            .with(Tags.COMPRESSION, 5)
            .sparse(tiles));
    files.warnings("in.tif out.tif --crop 8x8+0+0");
    assertThat(files.refusal("in.tif out.tif --crop 8x8+0+0 --max-pixels 1g"))
        .contains("2621440000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"convert % - --to tiff", "verify %", "optimize % -"})
  void theLimitCountsEveryFrameOnItsCanvas(String call) {
    String line = call.replace("%", "samples/gif/bounce.gif") + " --max-pixels ";
    int pixels = 8 * 96 * 64;
    assertThat(Run.of((Object[]) (line + pixels).split(" ")).exit()).isZero();
    assertThat(Run.of((Object[]) (line + (pixels - 1)).split(" ")).exit()).isOne();
  }

  @Test
  void aBatchConvertsOnManyThreadsWhatFitsTheHeapOnce() throws Exception {
    byte[] photo =
        Plugins.JDK.write(
            "jpeg", new BufferedImage(6000, 4000, BufferedImage.TYPE_3BYTE_BGR), null);
    Path in = Files.createDirectory(folder.resolve("in"));
    for (int i = 0; i < 6; i++) {
      Files.write(in.resolve(i + ".jpg"), photo);
    }
    List<Object> command =
        new ArrayList<>(
            List.of(
                Processes.java(
                    "200m",
                    Main.class,
                    "convert",
                    in,
                    "--to",
                    "tiff",
                    "--out-dir",
                    folder.resolve("out"))));
    command.add(1, "-XX:ActiveProcessorCount=8");
    assertThat(Processes.succeed(command.toArray()).out()).contains("6 converted, 0 failed");
  }

  @Test
  void aFileIsTriedWithMoreOfTheHeapUntilItFits() {
    Limits limits = Limits.defaults();
    List<Long> offered = new ArrayList<>();
    List<Integer> threads = new ArrayList<>();
    new HeapShares(100, limits, Parallelism.ofThreads(4))
        .run(
            (share, parallelism) -> {
              offered.add(share.get(Limits.Kind.IMAGE_BYTES));
              return threads.add(parallelism.threads());
            },
            lacked -> lacked);
    assertThat(offered).isSorted().hasSize(4).last().isEqualTo(limits.get(Limits.Kind.IMAGE_BYTES));
    assertThat(4 * offered.get(0)).isLessThan(Runtime.getRuntime().maxMemory());
    assertThat(threads).endsWith(4, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--frames"})
  void infoHoldsOnePageAtATime(String flag) throws Exception {
    Fields exif = new Fields();
    IntStream.range(1000, 3000).forEach(tag -> exif.put(Field.ofShorts(tag, tag)));
    byte[] page =
        new OnePage(1, 1).with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif))).strips(new byte[1]);
    Path in = Files.write(folder.resolve("in.tif"), pagesLike(page, 200));
    String printed =
        Processes.succeed(
                Processes.java("24m", Main.class, "info", in, flag, "--max-metadata-bytes", "1g"))
            .out();
    assertThat(printed.split("tag 2999", -1)).hasSize(201);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 1e-300, 1e-14, 1e14, 1e300, Double.NaN})
  void noResolutionCrashesASink(double resolution) throws IOException {
    Converting files = new Converting(folder);
    for (int tag : new int[] {Tags.X_RESOLUTION, Tags.Y_RESOLUTION}) {
      files.put(
          "in.tif",
          new OnePage(4, 4)
              .with(Tags.X_RESOLUTION, 300)
              .with(Tags.Y_RESOLUTION, 300)
              .with(Field.ofDoubles(tag, resolution))
              .strips(new byte[16]));
      for (Format format : Format.values()) {
        files.warnings("in.tif out." + format.suffix());
        files.warnings("in.tif small." + format.suffix() + " --resize 50% --rotate 90");
      }
      try (PDDocument pdf = Loader.loadPDF(files.bytes("out.pdf"))) {
        assertThat(pdf.getPage(0).getMediaBox().getWidth()).isPositive();
        assertThat(pdf.getPage(0).getMediaBox().getHeight()).isPositive();
        assertThat(pdf.getPage(0).getUserUnit()).isLessThanOrEqualTo(75_000);
      }
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aStackTraceSpellsOutControlCharacters() {
    String err = Run.of("info", folder.resolve("a\033[2J\nb.tif"), "--debug").err();
    assertThat(err)
        .contains("\tat io.giftiff", "NoSuchFileException: " + folder.resolve("a\\x1b[2J\\nb.tif"))
        .doesNotContain("\033");
  }
}
