package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Thumbnails of large JPEG data are made from the means of its blocks. The JDK's full decoding
 * judges them.
 */
class ThumbnailTest {
  private static final int WIDTH = 2403;
  private static final int HEIGHT = 1701;

  @TempDir Path folder;
  private Converting files;

  @BeforeEach
  void begin() {
    files = new Converting(folder);
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_BYTE_GRAY})
  void ofAJpegFile(int type) throws IOException {
    files.put("in.jpg", scene(type));
    assertCloseToExact("in.jpg");
  }

  @ParameterizedTest
  @CsvSource({"--quality 80", "--quality 95", "--tile 256x128"})
  void ofJpegInATiff(String options) throws IOException {
    files.put("scene.bmp", scene(BufferedImage.TYPE_3BYTE_BGR));
    files.quietly("scene.bmp in.tif --compression jpeg " + options);
    assertCloseToExact("in.tif");
  }

  @Test
  void ofAJpegWithRestartMarkers() throws IOException {
    files.put("scene.bmp", scene(BufferedImage.TYPE_3BYTE_BGR));
    files.quietly("scene.bmp in.jpg");
    assertCloseToExact("in.jpg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"in.jpg", "in.tif"})
  void damageIsStillRefused(String name) throws IOException {
    files.put("scene.jpg", scene(BufferedImage.TYPE_3BYTE_BGR));
    files.quietly("scene.jpg " + name + (name.endsWith("tif") ? " --compression keep" : ""));
    byte[] bytes = files.bytes(name);
    bytes[bytes.length / 2] = -1;
    bytes[bytes.length / 2 + 1] = (byte) 0xd3;
    files.put(name, bytes);
    assertThat(files.refusal(name + " out.png --resize 100x")).containsIgnoringCase("corrupt");
  }

  private void assertCloseToExact(String name) throws IOException {
    files.quietly(name + " quick.png --resize 140x");
    BufferedImage decoded = files.jdk(name).read(0);
    BufferedImage quick = files.jdk("quick.png").read(0);
    int bands = decoded.getRaster().getNumBands();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int y = 0; y < quick.getHeight(); y++) {
      for (int x = 0; x < quick.getWidth(); x++) {
        int left = Math.round((float) x * WIDTH / quick.getWidth());
        int top = Math.round((float) y * HEIGHT / quick.getHeight());
        for (int band = 0; band < bands; band++) {
          int[] under = decoded.getRaster().getSamples(left, top, 17, 17, band, (int[]) null);
          double mean = Arrays.stream(under).average().orElseThrow();
          errors.accept(Math.abs(mean - quick.getRaster().getSample(x, y, band)));
        }
      }
    }
    // The blocks at the edge count as whole, which shifts the slopes by a few pixels.
    assertThat(errors.getMax()).isLessThan(8);
    assertThat(errors.getAverage()).isLessThan(1.5);
  }

  /** Slow waves of colour under noise, which gives the blocks many coefficients to pass over. */
  private static BufferedImage scene(int type) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
    byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int bands = image.getRaster().getNumBands();
    Random random = new Random(1);
    for (int i = 0; i < bytes.length; i++) {
      int along =
          i / bands % WIDTH + i / bands / WIDTH * (i % bands - 1) + 700 * (i % bands) + 2400;
      bytes[i] = (byte) (30 + Math.abs(along % 1200 - 600) / 4 + random.nextInt(48));
    }
    return image;
  }
}
