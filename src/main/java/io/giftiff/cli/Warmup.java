package io.giftiff.cli;

import io.giftiff.convert.Format;
import java.awt.image.BufferedImage;
import javax.imageio.ImageIO;

/**
 * Starts the JDK's imaging on another core while the main thread loads our own classes. For a small
 * file, the two take most of the time.
 */
final class Warmup extends Thread {
  private final String[] args;

  private Warmup(String[] args) {
    super("giftiff-warmup");
    this.args = args;
  }

  /**
   * Starts the thread. ImageIO's registry is loaded only if {@code args} name a PNG, JPEG or BMP
   * file.
   */
  static void begin(String... args) {
    Warmup warmup = new Warmup(args);
    warmup.setDaemon(true);
    warmup.start();
  }

  @Override
  public void run() {
    new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).flush();
    for (String arg : args) {
      Format format = Format.ofSuffix(arg).orElse(Format.GIF);
      if (format == Format.PNG || format == Format.JPEG || format == Format.BMP) {
        // Unlike asking for the registry, this cannot race to make a second one.
        ImageIO.getUseCache();
      }
    }
  }
}
