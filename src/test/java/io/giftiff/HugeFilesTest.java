package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.cli.Main;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwOutputStream;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Synthetic;
import io.giftiff.tiff.OnePage;
import io.giftiff.tiff.TiffWriteParam;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files larger than the heap, each handled by a JVM of its own. */
@Tag("slow")
class HugeFilesTest {
  @TempDir Path folder;

  private static Rectangle lastPixels(int width, int height) {
    return new Rectangle(width - 40, height - 30, 40, 30);
  }

  /** GDAL cuts out an area, and the JDK reads that. */
  private void assertGdalSees(Path file, Rectangle area, boolean noisy) throws Exception {
    Path cut = folder.resolve("cut.png");
    Processes.succeed(
        "gdal_translate", "-q", "-srcwin", area.x, area.y, area.width, area.height, file, cut);
    assertThat(Pictures.samples(Pictures.read(cut).getRaster()))
        .isEqualTo(Pictures.samples(Synthetic.area(area, noisy)));
  }

  @Test
  @Tag("peers")
  void convertsAGigabyteInOneStripToTilesInASmallHeap() throws Exception {
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    try (OutputStream lzw = new LzwOutputStream(LzwDialect.TIFF, strip)) {
      for (int y = 0; y < 18_000; y += 100) {
        lzw.write(
            ((DataBufferByte)
                    Synthetic.area(new Rectangle(0, y, 20_000, 100), false).getDataBuffer())
                .getData());
      }
    }
    Path in =
        Files.write(
            folder.resolve("in.tif"),
            new OnePage(20_000, 18_000)
                .with(Tags.PHOTOMETRIC, 2)
                .with(Tags.SAMPLES_PER_PIXEL, 3)
                .with(Tags.BITS_PER_SAMPLE, 8, 8, 8)
                .with(Tags.COMPRESSION, 5)
                .strips(strip.toByteArray()));
    Path out = folder.resolve("out.tif");
    Processes.succeed(Processes.java("256m", Main.class, "convert", in, out, "--tile", "512x512"));
    assertGdalSees(out, lastPixels(20_000, 18_000), false);
    assertThat(Processes.succeed(Processes.java("1400m", LastPixel.class, in)).out().strip())
        .isEqualTo("" + Synthetic.sample(false, 19_999, 17_999, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "out.pdf --threshold auto --pdfa | PDF-1.6",
        "out.pdf --quality 60 --flip vertical --paper a4 | PDF-1.6",
        "out.jpg --resize 7000x5000 --fit pad | JFIF",
        "out.tif --bands 3,2,1 --stretch --clip 1 --gray --compression g4,jpeg | II*"
      })
  void stepsWorkOnAPageOfTwiceTheHeap(String call, String signature) throws Exception {
    Path in = folder.resolve("in.tif");
    new Converter(ConvertOptions.defaults())
        .convert(List.of(Input.of(Synthetic.image(8000, 8000, false))), in, Format.TIFF);
    Object[] words = Stream.of(("convert in " + call).split(" ")).toArray();
    Path out = folder.resolve((String) words[2]);
    words[1] = in;
    words[2] = out;
    Processes.succeed(Processes.java("96m", Main.class, words));
    assertThat(new String(Files.readAllBytes(out), 0, 12, StandardCharsets.ISO_8859_1))
        .contains(signature);
  }

  @Test
  @Tag("peers")
  void writesPastFourGibibytesAndReadsRegionsOfIt() throws Exception {
    Path file = folder.resolve("big.tif");
    TiffWriteParam param = new TiffWriteParam();
    param.setCompression("None");
    param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    param.setTiling(256, 256, 0, 0);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      ImageWriter writer = Plugins.OURS.writer("tiff");
      writer.setOutput(out);
      writer.write(null, new IIOImage(Synthetic.image(40_000, 36_000, true), null, null), param);
    }
    assertThat(Files.size(file)).isGreaterThan(1L << 32);
    assertGdalSees(file, lastPixels(40_000, 36_000), true);
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertThatThrownBy(() -> reader.read(0)).isInstanceOf(LimitException.class);
      Raster corner = reader.readAsRenderedImage(0, null).getData(lastPixels(40_000, 36_000));
      assertThat(Pictures.samples(corner))
          .isEqualTo(Pictures.samples(Synthetic.area(lastPixels(40_000, 36_000), true)));
    }
  }

  @Test
  void convertsTwentyThousandPagesAndFramesInASmallHeap() throws Exception {
    Path pages =
        Files.write(
            folder.resolve("pages.tif"),
            Plugins.OURS.writing(
                "tiff",
                writer -> {
                  writer.prepareWriteSequence(null);
                  BufferedImage page = Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 32, 32);
                  for (int i = 0; i < 20_000; i++) {
                    page.getRaster().setSample(0, 0, 0, i);
                    writer.writeToSequence(new IIOImage(page, null, null), null);
                  }
                }));
    Processes.succeed(
        Processes.java("128m", Main.class, "convert", pages, folder.resolve("frames.gif")));
    Processes.succeed(
        Processes.java(
            "128m",
            Main.class,
            "convert",
            folder.resolve("frames.gif"),
            folder.resolve("again.tif")));
    ImageReader judge = Plugins.JDK.reader("tiff", Files.readAllBytes(folder.resolve("again.tif")));
    assertThat(judge.getNumImages(true)).isEqualTo(20_000);
    assertThat(judge.read(19_999).getRGB(0, 0) & 0xff).isEqualTo(19_999 % 256);
  }

  /** Reads a whole image under the default limits, and prints its last red sample. */
  static final class LastPixel {
    public static void main(String[] args) throws IOException {
      BufferedImage image = ImageIO.read(new File(args[0]));
      System.out.println(
          image.getRaster().getSample(image.getWidth() - 1, image.getHeight() - 1, 0));
    }
  }
}
