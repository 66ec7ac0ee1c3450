package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Main;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Synthetic;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PNG as an output, read by the JDK. */
class PngSinkTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_BINARY,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_4BYTE_ABGR
      })
  void partsThatAreCompressedApartJoinUp(int type) throws IOException {
    BufferedImage image = Pictures.noise(type, 1501, 803);
    files.put("in.tif", image);
    files.quietly("in.tif out.png");
    assertThat(Arrays.equals(files.samples("out.png"), Pictures.samples(image.getRaster())))
        .isTrue();
  }

  @Test
  void rowFiltersShrinkASlopeUnderGrain() throws IOException {
    BufferedImage slope = new BufferedImage(256, 256, BufferedImage.TYPE_BYTE_GRAY);
    Random random = new Random(1);
    for (int i = 0, level = 0; i < 256 * 256; i++, level += random.nextInt(4)) {
      slope.getRaster().setSample(i % 256, i / 256, 0, level);
    }
    files.put("in.tif", slope);
    files.quietly("in.tif out.png");
    // The differences hold two bits a pixel, and the levels themselves eight.
    assertThat(files.bytes("out.png").length).isLessThan(256 * 256 * 3 / 8);
  }

  @Test
  @Tag("slow")
  void aPageLargerThanTheHeapStreams() throws Exception {
    try (ImageOutputStream out = ImageIO.createImageOutputStream(files.path("in.tif").toFile())) {
      ImageWriter writer = Plugins.OURS.writer("tiff");
      writer.setOutput(out);
      writer.write(Synthetic.image(8000, 5000, false));
    }
    Processes.succeed(
        Processes.java("64m", Main.class, "convert", files.path("in.tif"), files.path("out.png")));
    ImageReadParam corner = new ImageReadParam();
    corner.setSourceRegion(new Rectangle(7990, 4990, 10, 10));
    assertThat(Pictures.samples(files.jdk("out.png").read(0, corner).getRaster()))
        .isEqualTo(Pictures.samples(Synthetic.area(corner.getSourceRegion(), false)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "pdf"})
  void aDeclaredRowThatNoArrayHoldsIsRefused(String suffix) throws IOException {
    files.put("in.png", new Png(1 << 30, 8, Png.RGB).row("000000"));
    assertThat(files.refusal("in.png out." + suffix)).contains("a row of the image");
    assertThat(files.path("out." + suffix)).doesNotExist();
  }

  @Test
  @Tag("slow")
  void aRowWhoseWorkingCopiesPassTheHeapIsRefused() throws Exception {
    Path in = files.put("in.png", new BufferedImage(14_000_000, 1, BufferedImage.TYPE_3BYTE_BGR));
    Processes.Result result =
        Processes.run(Processes.java("256m", Main.class, "convert", in, files.path("out.png")));
    assertThat(result.exit()).isOne();
    assertThat(result.err()).contains("does not fit in the free heap");
    assertThat(files.path("out.png")).doesNotExist();
  }
}
