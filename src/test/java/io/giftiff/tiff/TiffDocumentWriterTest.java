package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Synthetic;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TiffDocumentWriterTest {
  private static final BufferedImage GRAY = Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 40, 30);

  @TempDir Path folder;
  private Path first;
  private Path second;

  @BeforeEach
  void nameFiles() {
    first = folder.resolve("first.tif");
    second = folder.resolve("second.tif");
  }

  static Stream<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Pictures.TIFFS)) {
      return files.filter(file -> file.toString().endsWith(".tif")).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void copiesTheBytesOfAnyCompression(Path sample) throws IOException {
    assertThat(Documents.copy(sample, first, 0)).isEmpty();
    try (TiffDocument before = TiffDocument.open(sample);
        TiffDocument after = TiffDocument.open(first)) {
      assertThat(chunks(first, after.page(0))).isEqualTo(chunks(sample, before.page(0)));
      assertThat(Documents.samples(after.page(0))).isEqualTo(Documents.samples(before.page(0)));
    }
    assertThat(Pages.faults(Files.readAllBytes(first))).isEmpty();
  }

  private static byte[] chunks(Path file, TiffPage page) throws IOException {
    String kind = page.tileSize().isPresent() ? "Tile" : "Strip";
    long[] offsets = Documents.longs(page, kind + "Offsets");
    long[] counts = Documents.longs(page, kind + "ByteCounts");
    byte[] bytes = Files.readAllBytes(file);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int i = 0; i < offsets.length; i++) {
      all.write(bytes, (int) offsets[i], (int) counts[i]);
    }
    return all.toByteArray();
  }

  @Test
  void keepsDeepSamplesInAFileOfTheOtherByteOrder() throws IOException {
    Path deep = Pictures.TIFFS.resolve("rgb-16-bit.tif");
    try (TiffDocument big =
            TiffDocument.open(Pictures.TIFFS.resolve("rgb-lzw-tiles-big-endian.tif"));
        TiffDocument little = TiffDocument.open(deep)) {
      assertThat(little.byteOrder()).isEqualTo(ByteOrder.LITTLE_ENDIAN);
      Documents.write(
          first,
          out -> {
            out.copy(big.page(0));
            out.copy(little.page(0));
          });
      try (TiffDocument both = TiffDocument.open(first)) {
        assertThat(both.byteOrder()).isEqualTo(ByteOrder.BIG_ENDIAN);
        assertThat(Documents.samples(both.page(1))).isEqualTo(Documents.samples(little.page(0)));
      }
    }
  }

  @Test
  void leavesSparseChunksSparseAndRefusesMissingOnes() throws IOException {
    Files.write(first, new OnePage(8, 4).with(Tags.ROWS_PER_STRIP, 2).sparse(2));
    Documents.copy(first, second, 0);
    try (TiffDocument in = TiffDocument.open(second)) {
      assertThat(Documents.longs(in.page(0), "StripOffsets")).containsExactly(0, 0);
    }
    Files.write(first, new OnePage(50, 400).strips(new byte[100]));
    assertThatThrownBy(() -> Documents.copy(first, second, 0)).isInstanceOf(FormatException.class);
  }

  @Test
  void closingWithoutFinishingChangesNothing() throws IOException {
    try (TiffDocumentWriter out = TiffDocumentWriter.create(first)) {
      out.add(GRAY);
    }
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> Documents.write(first, out -> {})).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> TiffDocumentWriter.append(first))
        .isInstanceOf(NoSuchFileException.class);
    assertThat(folder).isEmptyDirectory();

    Documents.write(first, out -> out.add(GRAY));
    byte[] before = Files.readAllBytes(first);
    try (TiffDocumentWriter out = TiffDocumentWriter.append(first)) {
      out.add(GRAY);
    }
    try (TiffDocumentWriter out = TiffDocumentWriter.create(first)) {
      out.add(GRAY, Documents.PLAIN);
    }
    assertThat(first).hasBinaryContent(before);
  }

  @Test
  void aStreamGetsTheFileOnlyOnTheFinish() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TiffDocumentWriter out = TiffDocumentWriter.create(bytes)) {
      out.useBigTiff();
      out.add(GRAY);
      assertThat(bytes.size()).isZero();
      out.finish();
      assertThatIllegalStateException().isThrownBy(() -> out.add(GRAY));
    }
    assertThat(bytes.toByteArray()).startsWith('I', 'I', 43, 0);
    assertThat(Pictures.samples(Pages.stored(bytes.toByteArray())))
        .isEqualTo(Pictures.samples(GRAY.getRaster()));
  }

  @Test
  void aRefusedPageIsLeftOutAndTheRestGoOn() throws IOException {
    TiffOptions fax = TiffOptions.defaults().compression(TiffCompression.G4);
    Documents.write(
        first,
        out -> {
          assertThatThrownBy(() -> out.add(GRAY, fax)).hasMessageContaining("one bit");
          out.add(Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 40, 30), fax.dpi(204, 98));
        });
    try (TiffDocument in = TiffDocument.open(first)) {
      assertThat(in.pages()).hasSize(1);
      assertThat(in.page(0).tags().dpiDown()).hasValue(98);
      assertThat(Documents.longs(in.page(0), "PhotometricInterpretation")).containsExactly(0);
    }
  }

  @Test
  void renumbersPagesThatAreChosenOrAppended() throws IOException {
    Documents.write(
        first,
        out -> {
          for (int page = 0; page < 3; page++) {
            TiffTags tags = TiffTags.none().with("PageNumber", page, 3).with("NewSubfileType", 2);
            out.add(GRAY, TiffOptions.defaults(), tags);
          }
        });
    Documents.copy(first, second, 2, 0);
    assertThat(pageNumbers(second)).containsExactly("[0, 2]", "[1, 2]");
    try (TiffDocument in = TiffDocument.open(first);
        TiffDocumentWriter out = TiffDocumentWriter.append(second)) {
      out.copy(in.page(1));
      out.finish();
    }
    assertThat(pageNumbers(second)).containsExactly("[0, 3]", "[1, 3]", "[2, 3]");
    Documents.copy(first, second, 1);
    assertThat(pageNumbers(second)).containsExactly("[]");
    try (TiffDocument in = TiffDocument.open(second)) {
      assertThat(Documents.longs(in.page(0), "NewSubfileType")).containsExactly(0);
    }
  }

  private static List<String> pageNumbers(Path file) throws IOException {
    List<String> numbers = new ArrayList<>();
    try (TiffDocument in = TiffDocument.open(file)) {
      for (TiffPage page : in.pages()) {
        numbers.add(Arrays.toString(Documents.longs(page, "PageNumber")));
      }
    }
    return numbers;
  }

  @Test
  void anUprightImageLosesItsPagesOrientation() throws IOException {
    TiffTags turned = TiffTags.none().with("Orientation", 3);
    Documents.write(first, out -> out.add(GRAY, TiffOptions.defaults(), turned));
    Documents.rewrite(
        first,
        second,
        (in, out) -> {
          out.add(in.page(0).readUpright(), TiffOptions.defaults(), in.page(0).tags());
          out.add(in.page(0).read(), TiffOptions.defaults(), in.page(0).tags());
        });
    try (TiffDocument in = TiffDocument.open(second)) {
      assertThat(Documents.longs(in.page(0), "Orientation")).containsExactly(1);
      assertThat(Documents.longs(in.page(1), "Orientation")).containsExactly(3);
    }
  }

  @Test
  void companionsFollowTheirPageAndLoseWhatItLoses() throws IOException {
    TiffOptions options = TiffOptions.defaults().tiles(16, 16).pyramid().mask(GRAY.getRaster());
    TiffTags tags = TiffTags.none().with("GDALNoData", "7");
    Documents.write(first, out -> out.add(GRAY, options, tags));
    Documents.rewrite(
        first,
        second,
        (in, out) -> {
          TiffPage page = in.page(0);
          out.add(GRAY);
          out.copy(page, page.tags().without("GDALNoData").with("Orientation", 6));
          out.copy(page.overviews().get(0));
        });
    try (TiffDocument in = TiffDocument.open(second)) {
      assertThat(in.pages()).extracting(TiffPage::width).containsExactly(40, 40, 20);
      assertThat(in.page(0).mask()).isEmpty();
      assertThat(in.page(1).overviews()).extracting(TiffPage::width).containsExactly(20, 10);
      TiffPage overview = in.page(1).overviews().get(1);
      assertThat(overview.mask()).isPresent();
      assertThat(overview.tags().get("GDALNoData")).isEmpty();
      assertThat(Documents.longs(overview, "Orientation")).containsExactly(6);
      assertThat(in.page(2).mask()).isPresent();
    }
  }

  @Test
  void theBytesAreTheSameOnAnyNumberOfThreads() throws IOException {
    RenderedImage image = Synthetic.image(1100, 700, false);
    TiffOptions options = TiffOptions.defaults().pyramid();
    Documents.write(first, out -> out.add(image, options.parallelism(Parallelism.none())));
    Parallelism many = Parallelism.on(ForkJoinPool.commonPool(), 4);
    Documents.write(second, out -> out.add(image, options.parallelism(many)));
    assertThat(second).hasSameBinaryContentAs(first);
  }
}
