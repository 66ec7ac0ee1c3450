package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sksamuel.scrimage.ImmutableImage;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import net.coobird.thumbnailator.Thumbnails;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thumbnailator and PDFBox, which know only ImageIO, on giftiff's images and files. */
class LibrariesTest {
  @TempDir Path out;

  @BeforeAll
  static void oursComeFirst() {
    for (String format : List.of("gif", "tiff")) {
      assertThat(
              List.of(
                  ImageIO.getImageReadersByFormatName(format).next(),
                  ImageIO.getImageWritersByFormatName(format).next()))
          .allMatch(plugin -> plugin.getClass().getName().startsWith("io.giftiff."));
    }
  }

  /** Every sample that needs no optional library. */
  static List<File> samples() throws IOException {
    try (Stream<Path> files = Files.list(Images.SAMPLES)) {
      return files
          .map(Path::toFile)
          .filter(file -> file.getName().matches("(?!.*(zstd|lzma|webp)).*\\.tif"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void thumbnailatorShrinksAndWrites(File sample) throws IOException {
    BufferedImage expected = Thumbnails.of(drawn(ImageIO.read(sample))).width(40).asBufferedImage();
    for (String name : List.of("small.tiff", "small.gif")) {
      Thumbnails.of(sample)
          .width(40)
          .imageType(BufferedImage.TYPE_INT_RGB)
          .toFile(out.resolve(name).toFile());
      assertThat(Images.difference(Images.readWithJdk(out.resolve(name)), expected))
          .as(name)
          .isLessThan(3);
    }
  }

  @Test
  void scrimageScalesAssociatedAlphaWithoutDarkeningIt() throws IOException {
    BufferedImage pane = new BufferedImage(40, 40, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D graphics = pane.createGraphics();
    graphics.setColor(new Color(255, 85, 0, 51));
    graphics.fillRect(0, 0, 40, 40);
    graphics.dispose();
    Path file = out.resolve("pane.tif");
    Images.writeWithJdk(pane, "tiff", file);

    ImmutableImage half = ImmutableImage.loader().fromPath(file).scale(0.5);

    assertThat(half.argb(10, 10)).containsExactly(51, 255, 85, 0);
  }

  @Test
  void thumbnailatorReadsPartOfAGif() throws IOException {
    Path gif = out.resolve("hills.gif");
    Images.writeWithJdk(Images.hills(), "gif", gif);
    BufferedImage part =
        Thumbnails.of(gif.toFile())
            .sourceRegion(10, 5, 40, 30)
            .scale(1)
            .imageType(BufferedImage.TYPE_INT_RGB)
            .asBufferedImage();
    assertThat(Images.difference(part, Images.readWithJdk(gif).getSubimage(10, 5, 40, 30)))
        .isZero();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void pdfBoxEmbedsImages(File sample) throws IOException {
    BufferedImage image = ImageIO.read(sample);
    try (PDDocument pdf = new PDDocument()) {
      // PDFBox keeps the inks of CMYK, and shows them through a printer's profile.
      boolean inks = image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK;
      assertThat(Images.difference(LosslessFactory.createFromImage(pdf, image).getImage(), image))
          .isLessThan(inks ? 20 : 1);
    }
  }

  @Test
  void pdfBoxEmbedsAnImageWithAnExtraBand() throws IOException {
    BufferedImage hills = Images.hills();
    BufferedImage rgba =
        new BufferedImage(hills.getWidth(), hills.getHeight(), BufferedImage.TYPE_4BYTE_ABGR);
    rgba.createGraphics().drawImage(hills, 0, 0, null);
    Path file = out.resolve("extra.tif");
    Images.writeWithJdk(rgba, "tiff", file);
    // The JDK's big-endian ExtraSamples entry: "unassociated alpha" becomes "unspecified".
    HexFormat hex = HexFormat.of();
    String entry = "0152" + "0003" + "00000001";
    String bytes = hex.formatHex(Files.readAllBytes(file));
    Files.write(file, hex.parseHex(bytes.replace(entry + "0002", entry + "0000")));

    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getColorModel().hasAlpha()).isFalse();
    try (PDDocument pdf = new PDDocument()) {
      assertThat(Images.difference(LosslessFactory.createFromImage(pdf, image).getImage(), hills))
          .isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"CCITT T.4", "CCITT T.6"})
  void pdfBoxEmbedsFaxPages(String compression) throws IOException {
    BufferedImage page = new BufferedImage(2480, 3508, BufferedImage.TYPE_BYTE_BINARY);
    Graphics2D graphics = page.createGraphics();
    graphics.drawImage(Images.hills(), 0, 0, page.getWidth(), page.getHeight(), null);
    graphics.dispose();
    File file = out.resolve("fax.tif").toFile();
    try (ImageOutputStream stream = ImageIO.createImageOutputStream(file)) {
      ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
      ImageWriteParam param = writer.getDefaultWriteParam();
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType(compression);
      writer.setOutput(stream);
      writer.write(null, new IIOImage(page, null, null), param);
    }
    try (PDDocument pdf = new PDDocument()) {
      assertThat(Images.difference(CCITTFactory.createFromFile(pdf, file).getImage(), page))
          .isZero();
      BufferedImage read = ImageIO.read(file);
      assertThat(Images.difference(CCITTFactory.createFromImage(pdf, read).getImage(), page))
          .isZero();
    }
  }

  private static BufferedImage drawn(BufferedImage image) {
    BufferedImage rgb =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = rgb.createGraphics();
    graphics.drawImage(image, 0, 0, null);
    graphics.dispose();
    return rgb;
  }
}
