package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files from libtiff, ImageMagick and GDAL, held against the PNG that they were made from. */
class TiffSamplesTest {
  static Stream<String> samples() throws IOException {
    try (Stream<Path> files = Files.list(Pictures.TIFFS)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".tif"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void drawsAsTheOriginal(String name) throws IOException {
    Assumptions.assumeFalse(name.equals("lossy-webp-alpha.tif"), "its alpha is not the original's");
    String original =
        name.startsWith("gray")
            ? "hills-gray.png"
            : name.startsWith("bilevel") ? "hills-bilevel.png" : "hills.png";
    double psnr =
        Pictures.psnr(
            Pictures.read(Pictures.TIFFS.resolve(name)),
            Pictures.read(Pictures.TIFFS.resolve(original)));
    assertThat(psnr)
        .isGreaterThanOrEqualTo(name.startsWith("lossy") ? 28 : Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void readsRegionsAsCutsOfTheWhole(String name) throws IOException {
    ImageReader reader =
        Plugins.OURS.reader("tiff", Files.readAllBytes(Pictures.TIFFS.resolve(name)));
    Raster whole = reader.read(0).getRaster();
    Random random = new Random(1);
    for (int i = 0; i < 25; i++) {
      Rectangle area =
          new Rectangle(
              random.nextInt(3) * random.nextInt(30),
              random.nextInt(45),
              5 + random.nextInt(120),
              5 + random.nextInt(40));
      int stepX = 1 + random.nextInt(2) * random.nextInt(40);
      int stepY = 1 + random.nextInt(2) * random.nextInt(20);
      ImageReadParam param = reader.getDefaultReadParam();
      param.setSourceRegion(area);
      param.setSourceSubsampling(stepX, stepY, 0, 0);
      param.setDestinationOffset(new Point(i % 3, i % 2));
      Raster part = reader.read(0, param).getRaster();
      for (int at = 0, width = part.getWidth() - i % 3;
          at < width * (part.getHeight() - i % 2);
          at++) {
        assertThat(part.getPixel(at % width + i % 3, at / width + i % 2, (double[]) null))
            .isEqualTo(
                whole.getPixel(
                    area.x + at % width * stepX, area.y + at / width * stepY, (double[]) null));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void writesBackWhatItReadWithTheSameSamples(String name) throws IOException {
    BufferedImage image = Pictures.read(Pictures.TIFFS.resolve(name));
    BufferedImage again = Plugins.OURS.read("tiff", Plugins.OURS.write("tiff", image, null));
    assertThat(Pictures.samples(again.getRaster())).isEqualTo(Pictures.samples(image.getRaster()));
    assertThat(Pictures.argb(again)).isEqualTo(Pictures.argb(image));
  }

  @ParameterizedTest
  @CsvSource({
    "rgb-lzw-planar.tif, 5",
    "rgb-alpha.tif, 6",
    "lossy-jpeg.tif, 5",
    "bilevel-g4.tif, 12",
    "lossy-palette.tif, 13"
  })
  void givesStandardTypes(String name, int type) throws IOException {
    assertThat(Pictures.read(Pictures.TIFFS.resolve(name)).getType()).isEqualTo(type);
  }

  @Test
  void givesOddDepthsThatTheJdkCanWriteAsPng() throws IOException {
    BufferedImage image = Pictures.read(Pictures.TIFFS.resolve("rgb-12-bit.tif"));
    assertThat(Pictures.psnr(Plugins.JDK.read("png", Plugins.JDK.write("png", image, null)), image))
        .isGreaterThan(50);
  }

  @Test
  void choosesBands() throws IOException {
    ImageReader reader =
        Plugins.OURS.reader(
            "tiff", Files.readAllBytes(Pictures.TIFFS.resolve("rgb-lzw-planar.tif")));
    ImageReadParam param = reader.getDefaultReadParam();
    param.setSourceBands(new int[] {2});
    param.setDestination(new BufferedImage(75, 50, BufferedImage.TYPE_BYTE_GRAY));
    assertThat(Pictures.samples(reader.read(0, param).getRaster()))
        .isEqualTo(
            Pictures.read(Pictures.TIFFS.resolve("hills.png"))
                .getRaster()
                .getSamples(0, 0, 75, 50, 2, (double[]) null));
  }
}
