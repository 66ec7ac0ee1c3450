import io.giftiff.gif.imageio.GifWriterProvider;
import java.awt.Color;
import java.awt.Font;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.LinearGradientPaint;
import java.awt.RadialGradientPaint;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;

/**
 * Draws the README's picture: one drawing, written as a GIF by the JDK and by giftiff, each with
 * its defaults. Run it from the project's root:
 *
 * <pre>
 * java -cp target/giftiff-cli.jar samples/SideBySide.java docs/images/jdk-and-giftiff.png
 * </pre>
 */
public final class SideBySide {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 180;
  private static final int GAP = 8;
  private static final int CAPTION = 24;

  private SideBySide() {}

  public static void main(String[] args) throws IOException {
    BufferedImage drawing = dusk();
    BufferedImage sheet =
        new BufferedImage(2 * WIDTH + GAP, HEIGHT + CAPTION, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = smoothPen(sheet);
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    pen.drawImage(throughGif(drawing, jdkWriter()), 0, 0, null);
    pen.drawImage(
        throughGif(drawing, new GifWriterProvider().createWriterInstance()), WIDTH + GAP, 0, null);
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    pen.drawString("GIF by the JDK", 4, HEIGHT + 17);
    pen.drawString("GIF by giftiff", WIDTH + GAP + 4, HEIGHT + 17);
    ImageIO.write(sheet, "png", new File(args[0]));
  }

  /** A sun behind hills, whose gradients have thousands of colours. */
  private static BufferedImage dusk() {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = smoothPen(image);
    Color[] sky = {new Color(0x14246e), new Color(0xb0508c), new Color(0xffb050)};
    pen.setPaint(new LinearGradientPaint(0, 0, 20, 140, new float[] {0, 0.6f, 1}, sky));
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    Color[] sun = {new Color(0xfffbe0), new Color(0xc0ffd878, true), new Color(0xff9040, true)};
    pen.setPaint(new RadialGradientPaint(210, 105, 110, new float[] {0.14f, 0.17f, 1}, sun));
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    hill(pen, 122, new Color(0x8a4a78), new Color(0x38306a));
    hill(pen, 148, new Color(0x2c5a64), new Color(0x0a1c28));
    return image;
  }

  private static void hill(Graphics2D pen, int top, Color light, Color dark) {
    Path2D outline = new Path2D.Float();
    outline.moveTo(0, HEIGHT);
    for (int x = 0; x <= WIDTH; x++) {
      outline.lineTo(x, top + 9 * Math.sin(x / 45.0 + top) + 3 * Math.sin(x / 17.0));
    }
    outline.lineTo(WIDTH, HEIGHT);
    pen.setPaint(new GradientPaint(0, top - 10, light, 0, top + 40, dark));
    pen.fill(outline);
  }

  private static Graphics2D smoothPen(BufferedImage image) {
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    return pen;
  }

  private static ImageWriter jdkWriter() {
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("gif");
    ImageWriter writer = writers.next();
    while (!writer.getClass().getName().startsWith("com.sun.imageio.")) {
      writer = writers.next();
    }
    return writer;
  }

  /** What is left of an image in a writer's GIF. */
  private static BufferedImage throughGif(BufferedImage image, ImageWriter writer)
      throws IOException {
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(gif)) {
      writer.setOutput(out);
      writer.write(image);
    }
    return ImageIO.read(new ByteArrayInputStream(gif.toByteArray()));
  }
}
