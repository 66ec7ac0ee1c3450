package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Main;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Textures;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.plugins.tiff.TIFFDirectory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PDF as an output. PDFBox judges it, and so do qpdf and Poppler. */
class PdfTest {
  private static final List<String> KINDS =
      List.of(
          "bilevel-g4.tif",
          "bilevel-g3.tif",
          "hills-gray.png",
          "hills.png",
          "rgb-16-bit.tif",
          "lossy-palette.tif",
          "lossy-jpeg.tif",
          "rgb-lzw-tiles-big-endian.tif");

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private PDDocument result() throws IOException {
    return Loader.loadPDF(files.bytes("out.pdf"));
  }

  private void convertEveryKind() {
    files.quietly(
        KINDS.stream().map(name -> "samples/tiff/" + name).collect(Collectors.joining(" "))
            + " out.pdf --dpi 72");
  }

  private void assertShows(BufferedImage page, String kind) throws IOException {
    files.quietly("samples/tiff/" + kind + " expected.bmp");
    BufferedImage expected = files.jdk("expected.bmp").read(0);
    assertThat(Pictures.psnr(page, expected))
        .as(kind)
        .isGreaterThan(kind.contains("jpeg") ? 35 : 50);
  }

  @Test
  void eachKindOfPageShowsAsItsPicture() throws IOException {
    convertEveryKind();
    try (PDDocument pdf = result()) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(KINDS.size());
      for (int page = 0; page < KINDS.size(); page++) {
        assertShows(new PDFRenderer(pdf).renderImage(page), KINDS.get(page));
      }
    }
  }

  @Test
  @Tag("peers")
  void qpdfFindsNoFaultAndPopplerGetsThePictures() throws Exception {
    convertEveryKind();
    assertThat(Processes.succeed("qpdf", "--check", files.path("out.pdf")).out())
        .contains("No syntax or stream encoding errors");
    // The PNGs that pdfimages itself makes of 16-bit samples differ from its other outputs.
    Processes.succeed("pdfimages", files.path("out.pdf"), files.path("page"));
    Processes.succeed(
        "mogrify",
        "-format",
        "bmp",
        "-define",
        "bmp:format=bmp3",
        "-type",
        "TrueColor",
        files.folder() + "/page-*");
    for (int page = 0; page < KINDS.size(); page++) {
      assertShows(files.jdk("page-00" + page + ".bmp").read(0), KINDS.get(page));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aPageIsUpright(int orientation) throws IOException {
    files.put(
        "in.tif",
        new OnePage(3, 2)
            .with(Tags.ORIENTATION, orientation)
            .strips(OnePage.bytes(0, 50, 100, 150, 200, 250)));
    files.quietly("in.tif out.pdf");
    int[] topLeft = {0, 100, 250, 150, 0, 150, 250, 100};
    int[] topRight = {100, 0, 150, 250, 150, 0, 100, 250};
    try (PDDocument pdf = result()) {
      Raster page = new PDFRenderer(pdf).renderImage(0, 10).getRaster();
      assertThat(page.getWidth()).isEqualTo(orientation < 5 ? 30 : 20);
      assertThat(page.getSample(2, 2, 0)).isEqualTo(topLeft[orientation - 1]);
      assertThat(page.getSample(page.getWidth() - 3, 2, 0)).isEqualTo(topRight[orientation - 1]);
    }
  }

  @Test
  void aFaxHasItsTrueSizeAndItsOwnCodes() throws IOException {
    files.put(
        "raw.tif",
        new OnePage(408, 98)
            .with(Tags.BITS_PER_SAMPLE, 1)
            .with(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, 204))
            .with(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, 98))
            .strips(Textures.PATTERNS.bytes(51 * 98, 256, 1)));
    files.quietly("raw.tif fax.tif --compression g4");
    files.quietly("fax.tif out.pdf");
    TIFFDirectory tags = files.tags("fax.tif", 0);
    int start = tags.getTIFFField(Tags.STRIP_OFFSETS).getAsInt(0);
    assertThat(files.bytes("out.pdf"))
        .containsSequence(
            Arrays.copyOfRange(
                files.bytes("fax.tif"),
                start,
                start + tags.getTIFFField(Tags.STRIP_BYTE_COUNTS).getAsInt(0)));
    try (PDDocument pdf = result()) {
      PDPage page = pdf.getPage(0);
      assertThat(new float[] {page.getMediaBox().getWidth(), page.getMediaBox().getHeight()})
          .containsExactly(144, 72);
      PDImageXObject image =
          (PDImageXObject)
              page.getResources()
                  .getXObject(page.getResources().getXObjectNames().iterator().next());
      assertThat(Pictures.drawn(image.getImage())).isEqualTo(files.argb("raw.tif"));
    }
  }

  @Test
  void thePaperShowsThroughAlpha() throws IOException {
    files.put("in.png", new Png(2, 8, Png.GRAY).chunk("tRNS", "0000").row("0040"));
    files.quietly("in.png out.pdf");
    try (PDDocument pdf = result()) {
      assertThat(Pictures.argb(new PDFRenderer(pdf).renderImage(0)))
          .containsExactly(0xffffffff, 0xff404040);
    }
  }

  @Test
  @Tag("slow")
  void aThousandPagesFitASmallHeap() throws Exception {
    // Together the pages are far larger than the heap, decoded or not.
    byte[] noise = Textures.NOISE.bytes(400 * 400, 256, 1);
    Path page = files.put("page.tif", new OnePage(400, 400).strips(noise));
    List<Object> words = new ArrayList<>(List.of("convert"));
    words.addAll(Collections.nCopies(1000, page));
    words.add(files.path("out.pdf"));
    Processes.succeed(Processes.java("128m", Main.class, words.toArray()));
    assertThat(Files.size(files.path("out.pdf"))).isGreaterThan(128 << 20);
    try (PDDocument pdf = Loader.loadPDF(files.path("out.pdf").toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(1000);
      assertThat(new PDFRenderer(pdf).renderImage(999).getRGB(399, 399) & 0xff)
          .isEqualTo(noise[noise.length - 1] & 0xff);
    }
  }
}
