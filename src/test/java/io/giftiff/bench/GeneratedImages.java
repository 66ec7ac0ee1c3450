package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A photograph's and a screenshot's kinds of data, in files that the JDK's plugins write. */
final class GeneratedImages {
  private static final int WIDTH = 1600;
  private static final int HEIGHT = 1200;

  private GeneratedImages() {}

  /** Returns the folder. */
  static Path writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, BufferedImage> named :
        Map.of("photo", photo(), "screenshot", screenshot()).entrySet()) {
      for (String format : List.of("gif", "tiff")) {
        Files.write(
            folder.resolve(named.getKey() + "." + format),
            Input.encode(Plugins.JDK, format, named.getValue()));
      }
    }
    return folder;
  }

  /** Smooth waves under a little grain, which make short strings. */
  private static BufferedImage photo() {
    Random random = new Random(1);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int grain = random.nextInt(7);
        for (int band = 0; band < 3; band++) {
          double wave = Math.sin(x / (90.0 + 40 * band)) * Math.cos(y / (170.0 - 30 * band));
          image.getRaster().setSample(x, y, band, 124 + 110 * wave + grain);
        }
      }
    }
    return image;
  }

  /** Flat panels with lines of a few recurring glyphs, which make long strings. */
  private static BufferedImage screenshot() {
    Random random = new Random(2);
    long[] glyphs = random.longs(40).map(bits -> bits & random.nextLong()).toArray();
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    for (int top = 0; top < HEIGHT; top += 16) {
      int lineEnd = random.nextInt(WIDTH);
      for (int left = 0; left < WIDTH; left += 8) {
        long glyph = left < lineEnd ? glyphs[random.nextInt(glyphs.length)] : 0;
        int paper = left < WIDTH / 5 ? 0xdde3ea : 0xffffff;
        for (int dot = 0; dot < 8 * 16; dot++) {
          boolean ink = dot < Long.SIZE && (glyph >>> dot & 1) != 0;
          image.setRGB(left + dot % 8, top + dot / 8, ink ? 0x202040 : paper);
        }
      }
    }
    return image;
  }
}
