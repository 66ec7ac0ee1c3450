package io.giftiff.bench;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;

/**
 * Times a JVM's first read and write. It uses no class but the JDK's, so it runs without giftiff
 * too.
 */
public final class FirstUse {
  private FirstUse() {}

  /**
   * Copies the first image of {@code args[0]} to {@code args[1]} as the format {@code args[2]}, in
   * LZW, and prints the milliseconds.
   */
  public static void main(String[] args) throws IOException {
    long start = System.nanoTime();
    BufferedImage image = ImageIO.read(new File(args[0]));
    ImageWriter writer = ImageIO.getImageWritersByFormatName(args[2]).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType("LZW");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(new File(args[1]))) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    }
    System.out.println((System.nanoTime() - start) / 1e6);
  }
}
