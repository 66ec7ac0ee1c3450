package consumer;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;

/** The sample files, and the JDK's own plugins as the judge of ours. */
final class Images {
  static final Path SAMPLES = Path.of(System.getProperty("samples"), "tiff");

  private Images() {}

  /** The picture that the colour samples hold. */
  static BufferedImage hills() throws IOException {
    return readWithJdk(SAMPLES.resolve("hills.png"));
  }

  /** The same in linear RGB, which a TIFF can only state by an ICC profile. */
  static BufferedImage hillsWithProfile() throws IOException {
    ColorSpace linear = ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB);
    return new ColorConvertOp(linear, null).filter(hills(), null);
  }

  static BufferedImage readWithJdk(Path file) throws IOException {
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      ImageReader reader = jdks(ImageIO.getImageReaders(in));
      reader.setInput(in);
      return reader.read(0);
    }
  }

  static void writeWithJdk(BufferedImage image, String format, Path file) throws IOException {
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      ImageWriter writer = jdks(ImageIO.getImageWritersByFormatName(format));
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, null));
    }
  }

  /** The mean difference between two images' red, green and blue levels, from 0 to 255. */
  static double difference(BufferedImage one, BufferedImage other) {
    if (one.getWidth() != other.getWidth() || one.getHeight() != other.getHeight()) {
      return Double.POSITIVE_INFINITY;
    }
    long sum = 0;
    for (int y = 0; y < one.getHeight(); y++) {
      for (int x = 0; x < one.getWidth(); x++) {
        int a = one.getRGB(x, y);
        int b = other.getRGB(x, y);
        for (int shift = 0; shift < 24; shift += 8) {
          sum += Math.abs((a >> shift & 0xff) - (b >> shift & 0xff));
        }
      }
    }
    return sum / (3.0 * one.getWidth() * one.getHeight());
  }

  private static <T> T jdks(Iterator<T> all) {
    T next = all.next();
    return next.getClass().getName().startsWith("com.sun.") ? next : jdks(all);
  }
}
