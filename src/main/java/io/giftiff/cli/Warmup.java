package io.giftiff.cli;

import io.giftiff.convert.Format;
import java.awt.image.BufferedImage;
import javax.imageio.ImageIO;

/**
 * Starts the JDK's imaging on another core while the main thread loads our own classes. For a small
 * file, the two take most of the time.
 */
final class Warmup extends Thread {
  private final boolean imageIo;

  private Warmup(boolean imageIo) {
    super("giftiff-warmup");
    this.imageIo = imageIo;
  }

  /**
   * Starts the thread. ImageIO's registry is loaded only if {@code args} name a PNG, JPEG or BMP
   * file.
   */
  static void begin(String... args) {
    boolean imageIo = false;
    for (String arg : args) {
      Format format = Format.ofSuffix(arg).orElse(Format.GIF);
      imageIo |= format == Format.PNG || format == Format.JPEG || format == Format.BMP;
    }
    Warmup warmup = new Warmup(imageIo);
    warmup.setDaemon(true);
    warmup.start();
  }

  @Override
  public void run() {
    new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).flush();
    if (imageIo) {
      // Unlike asking for the registry, this cannot race to make a second one.
      ImageIO.getUseCache();
    }
  }
}
