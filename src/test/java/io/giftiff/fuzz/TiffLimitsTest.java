package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Limits.Kind;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each limit holds for TIFF, and the defaults pass what people bring. */
class TiffLimitsTest {
  /** Five pages of 100x100 bytes, each with 60,000 bytes of XMP and directories four deep. */
  private static byte[] file() {
    TiffRecipe page = new TiffRecipe(100, 100).strip(new byte[10_000]);
    Fields nested = page.fields();
    for (int depth = 2; depth < 4; depth++) {
      nested = page.fields().put(Field.ofChildren(Tags.SUB_IFDS, List.of(nested)));
    }
    return page.with(Field.ofChildren(Tags.SUB_IFDS, List.of(nested)))
        .with(Field.ofBytes(Tags.XMP, FieldType.UNDEFINED, new byte[60_000]))
        .build(5);
  }

  /** Reads all of the file, and returns the number of pages. */
  private static int readAll(ReadParam param) throws IOException {
    ImageReader reader = Plugins.OURS.reader("tiff", file());
    reader.readAll(0, param);
    return reader.getNumImages(true);
  }

  private static int readWithParam(Kind kind, long most) throws IOException {
    ReadParam param = new ReadParam();
    param.setLimits(Limits.defaults().with(kind, most));
    return readAll(param);
  }

  private static int readWithProperty(Kind kind, long most) throws IOException {
    System.setProperty(kind.property(), Long.toString(most));
    try {
      return readAll(null);
    } finally {
      System.clearProperty(kind.property());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "IMAGE_BYTES, 9999, 10000, giftiff.maxImageBytes, --max-image-bytes",
    "PAGES, 4, 5, giftiff.maxPages, --max-pages",
    "METADATA_BYTES, 59999, 125000, giftiff.maxMetadataBytes, --max-metadata-bytes",
    "DIRECTORY_DEPTH, 3, 4, giftiff.maxDirectoryDepth, --max-directory-depth"
  })
  void aRefusalNamesTheLimitAndHowToRaiseIt(
      Kind kind, long tooLow, long enough, String property, String flag) throws IOException {
    for (Step read :
        List.<Step>of(() -> readWithParam(kind, tooLow), () -> readWithProperty(kind, tooLow))) {
      assertThatThrownBy(read::run)
          .isInstanceOfSatisfying(LimitException.class, e -> assertThat(e.kind()).isEqualTo(kind))
          .hasMessageContainingAll(kind + " limit of " + tooLow, "-D" + property, "setLimits")
          .hasMessageNotContaining(flag);
    }
    assertThat(LimitChecks.flag(kind)).isEqualTo(flag);
    assertThat(readWithParam(kind, enough)).isEqualTo(5);
    assertThat(readWithProperty(kind, enough)).isEqualTo(5);
  }

  @Test
  void nothingIsCompositedInATiff() throws IOException {
    assertThat(readWithParam(Kind.COMPOSITED_PIXELS, 1)).isEqualTo(5);
    assertThat(readWithProperty(Kind.COMPOSITED_PIXELS, 1)).isEqualTo(5);
  }

  @Test
  void aBlankFaxPagePassesAtAThousandToOne() throws IOException {
    byte[] unchangedRows = new byte[14_000 / 8]; // Group 4 spends one bit on each
    Arrays.fill(unchangedRows, (byte) -1);
    byte[] file =
        new TiffRecipe(9920, 14_000)
            .samples(Photometric.WHITE_IS_ZERO, 1, 1)
            .compression(Compression.GROUP_4)
            .strip(unchangedRows)
            .build();

    assertThat(9920 / 8 * 14_000 / file.length).isGreaterThan(1000);
    assertThat(Plugins.OURS.read("tiff", file).getRGB(9919, 13_999)).isEqualTo(0xffffffff);
  }

  @Test
  void aHundredThousandPagesPass() throws IOException {
    ImageReader reader =
        Plugins.OURS.reader("tiff", new TiffRecipe(1, 1).strip(new byte[] {77}).build(100_000));

    assertThat(reader.getNumImages(true)).isEqualTo(100_000);
    assertThat(reader.readRaster(99_999, null).getSample(0, 0, 0)).isEqualTo(77);
  }

  @Test
  void aFewBytesThatClaimAHugeImageAreRefused() {
    byte[] file =
        new TiffRecipe(65_535, 65_535).compression(Compression.LZW).strip(new byte[4]).build();

    assertThatThrownBy(() -> Plugins.OURS.read("tiff", file))
        .isInstanceOf(LimitException.class)
        .hasMessageContainingAll("IMAGE_BYTES", "-Xmx");
  }
}
