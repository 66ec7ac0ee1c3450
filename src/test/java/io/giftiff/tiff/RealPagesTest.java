package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.Tags;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.Subfile;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageWriter;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which directories of a chain are pages, and which belong to one. */
class RealPagesTest {
  @TempDir Path folder;

  /** A chain such as "64x48 32x24r 64x48m": r marks a directory as reduced, and m as a mask. */
  private Path chain(String directories) throws IOException {
    Path file = folder.resolve("chain.tif");
    try (ImageOutputStream stream = new FileImageOutputStream(file.toFile())) {
      TiffOutput output = TiffOutput.create(stream, new Flavor(ByteOrder.BIG_ENDIAN, false));
      for (String directory : directories.split(" ", -1)) {
        String[] sides = directory.split("[xrm]", -1);
        BufferedImage image =
            new BufferedImage(
                Integer.parseInt(sides[0]),
                Integer.parseInt(sides[1]),
                BufferedImage.TYPE_BYTE_GRAY);
        int type =
            (directory.contains("r") ? Subfile.REDUCED : 0)
                | (directory.contains("m") ? Subfile.MASK : 0);
        PageWriter writer =
            new PageWriter(
                output,
                ImagePictures.of(image, null, Compression.LZW),
                PageOptions.of(Compression.LZW),
                new Fields().put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, type)));
        output.link(writer.write(share -> true), output.pages());
      }
    }
    return file;
  }

  /** The width, m if there is a mask, and then the overviews in brackets. */
  private static String describe(TiffPage page) throws IOException {
    List<String> overviews = new ArrayList<>();
    for (TiffPage overview : page.overviews()) {
      overviews.add(describe(overview));
    }
    return page.width()
        + (page.mask().isPresent() ? "m" : "")
        + (overviews.isEmpty() ? "" : "(" + String.join(" ", overviews) + ")");
  }

  @ParameterizedTest
  @CsvSource({
    "GDAL, 64x48 64x48m 32x24r 16x12r 32x24rm 16x12rm, 64m(32m 16m)",
    "a thumbnail after each page, 600x800 160x120r 500x800 160x120r, 600(160) 500(160)",
    "a thumbnail first, 160x120r 900x600, 900(160)",
    "a scanner that marks every page, 600x800r 590x790r 600x800r, 600 590 600",
    "unmarked smaller pages, 64x48 32x24, 64 32",
    "a marked page of another shape, 900x600 300x590r, 900 300"
  })
  void groupsDirectories(String writer, String directories, String pages) throws IOException {
    List<String> found = new ArrayList<>();
    try (TiffDocument in = TiffDocument.open(chain(directories))) {
      for (TiffPage page : in.pages()) {
        found.add(describe(page));
      }
    }
    assertThat(String.join(" ", found)).as(writer).isEqualTo(pages);
  }

  @Test
  void aStackInOneDirectoryHasAPageForEachPlaneThatItHolds() throws IOException {
    Path file = folder.resolve("stack.tif");
    OnePage page =
        new OnePage(2, 1).with(Field.ofText(Tags.DESCRIPTION, "ImageJ=1.54\nimages=3\n"));
    Files.write(file, page.stripWithin(OnePage.bytes(1, 2, 3, 4, 5, 6), 0, 2));
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(in.pageCount()).isEqualTo(3);
      assertThat(Documents.samples(in.page(2))).containsExactly(5, 6);
    }
    // Tools that cut one plane out keep the description, and what follows the plane is no pixels.
    Files.write(file, page.strips(OnePage.bytes(1, 2)));
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(in.pageCount()).isEqualTo(1);
    }
  }

  @Test
  void anExifThumbnailWithoutASizeIsNoPage() throws IOException {
    Path file = chain("64x48");
    try (ImageOutputStream stream = new FileImageOutputStream(file.toFile())) {
      TiffOutput.reopen(stream, 0)
          .link(new Fields().put(Field.ofLongs(Tags.JPEG_INTERCHANGE, 8)), 1);
    }
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(in.pageCount()).isOne();
    }
    assertThat(Documents.copy(file, folder.resolve("copy.tif"), 0))
        .singleElement()
        .asString()
        .contains("accompanies");
  }

  @Test
  void aRawFilesFirstImageIsAPreview() throws IOException {
    Path file = folder.resolve("raw.dng");
    Field version = Field.ofBytes(Tags.DNG_VERSION, FieldType.BYTE, OnePage.bytes(1, 4, 0, 0));
    Files.write(file, new OnePage(1, 1).with(version).strips(new byte[1]));
    try (TiffDocument raw = TiffDocument.open(file);
        TiffDocument plain = TiffDocument.open(chain("8x8"))) {
      assertThat(raw.page(0).isPreview()).isTrue();
      assertThat(plain.page(0).isPreview()).isFalse();
    }
  }
}
