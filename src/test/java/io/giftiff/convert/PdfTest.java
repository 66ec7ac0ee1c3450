package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.cli.Main;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Textures;
import io.giftiff.tiff.OnePage;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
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
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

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
      PDImageXObject image = imageOf(page);
      assertThat(Pictures.drawn(image.getImage())).isEqualTo(files.argb("raw.tif"));
    }
  }

  private static PDImageXObject imageOf(PDPage page) throws IOException {
    return (PDImageXObject)
        page.getResources().getXObject(page.getResources().getXObjectNames().iterator().next());
  }

  @Test
  void aQualityMakesJpegOfAllButBlackAndWhite() throws IOException {
    files.quietly(
        "samples/tiff/bilevel-g3.tif samples/tiff/rgb-16-bit.tif samples/tiff/rgb-alpha.tif out.pdf --quality 95 --dpi 72");
    try (PDDocument pdf = result()) {
      assertThat(imageOf(pdf.getPage(0)).getStream().getFilters())
          .containsExactly(COSName.CCITTFAX_DECODE);
      assertThat(imageOf(pdf.getPage(1)).getStream().getFilters())
          .containsExactly(COSName.DCT_DECODE);
      assertThat(
              Pictures.psnr(
                  new PDFRenderer(pdf).renderImage(1),
                  Pictures.read(Pictures.TIFFS.resolve("hills.png"))))
          .isGreaterThan(35);
      assertThat(imageOf(pdf.getPage(2)).getStream().getFilters())
          .containsExactly(COSName.DCT_DECODE);
      assertThat(imageOf(pdf.getPage(2)).getSoftMask().getStream().getFilters())
          .containsExactly(COSName.FLATE_DECODE);
    }
  }

  @Test
  void aPictureIsFittedToItsPaperAndCentred() throws IOException {
    files.put("in.tif", new OnePage(1, 2).with(Tags.ORIENTATION, 6).strips(new byte[2]));
    files.quietly("in.tif out.pdf --paper 1x2in");
    try (PDDocument pdf = result()) {
      int[] page = Pictures.argb(new PDFRenderer(pdf).renderImage(0));
      assertThat(page).hasSize(72 * 144);
      assertThat(IntStream.range(0, page.length).filter(i -> page[i] != 0xffffffff).toArray())
          .isEqualTo(IntStream.range(72 * 54, 72 * 90).toArray());
    }
    files.quietly("in.tif out.pdf --paper A4");
    try (PDDocument pdf = result()) {
      assertThat(pdf.getPage(0).getMediaBox().getHeight()).isEqualTo(PDRectangle.A4.getHeight());
    }
    assertThat(files.run("in.tif out.pdf --paper 10x10").exit()).isEqualTo(2);
  }

  @Test
  void aMicroscopesResolutionIsBelievedOnlyIfItIsAskedFor() throws IOException {
    files.quietly("samples/tiff/hills.png in.tif --dpi 7200");
    assertThat(files.warnings("in.tif out.pdf")).contains("under half an inch");
    try (PDDocument pdf = result()) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(75);
    }
    files.quietly("in.tif out.pdf --dpi 360");
    try (PDDocument pdf = result()) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(15);
    }
  }

  @Test
  void anArchivalFileHasItsClaimItsTitleAndNoDeviceInks() throws Exception {
    String title = "Box <4> & (\u00e9\ud83d\udce6)";
    files.put(
        "in.tif",
        new OnePage(1, 1)
            .with(Field.ofText(Tags.DOCUMENT_NAME, title + "\1"))
            .with(Field.ofText(Tags.ARTIST, "Survey"))
            .strips(new byte[1]));
    assertThat(files.warnings("in.tif samples/tiff/lossy-cmyk.tif out.pdf --pdfa"))
        .contains("CMYK becomes sRGB")
        .hasLineCount(1);
    try (PDDocument pdf = result()) {
      assertThat(pdf.getDocumentInformation().getTitle()).isEqualTo(title);
      assertThat(pdf.getDocumentInformation().getAuthor()).isEqualTo("Survey");
      assertThat(pdf.getDocument().getDocumentID().size()).isEqualTo(2);
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(3);
      assertThat(imageOf(pdf.getPage(1)).getColorSpace().getName()).isEqualTo("DeviceRGB");
      byte[] intent =
          pdf.getDocumentCatalog()
              .getOutputIntents()
              .get(0)
              .getDestOutputIntent()
              .createInputStream()
              .readAllBytes();
      assertThat(
              new ICC_ColorSpace(ICC_Profile.getInstance(intent))
                  .toRGB(new float[] {0.2f, 0.5f, 0.8f}))
          .containsExactly(new float[] {0.2f, 0.5f, 0.8f}, within(0.005f));
      Document xmp =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(pdf.getDocumentCatalog().getMetadata().exportXMPMetadata());
      assertThat(xmp.getElementsByTagName("dc:title").item(0).getTextContent()).isEqualTo(title);
      assertThat(
              ((Element) xmp.getElementsByTagName("rdf:Description").item(0))
                  .getAttribute("pdfaid:part"))
          .isEqualTo("2");
    }
  }

  @Test
  void aSecondAuthorIsMissed() throws IOException {
    files.quietly("samples/tiff/hills.png a.tif --tag Artist=One");
    files.quietly("samples/tiff/hills.png b.tif --tag Artist=Two");
    files.quietly("a.tif a.tif out.pdf");
    assertThat(files.warnings("a.tif b.tif out.pdf")).contains("b.tif: warning: captions");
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
