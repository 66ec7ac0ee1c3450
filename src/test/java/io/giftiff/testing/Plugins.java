package io.giftiff.testing;

import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Picks one vendor's reader or writer, so that another's code can judge ours. */
public enum Plugins {
  OURS("io.giftiff"),
  JDK("com.sun"),
  TWELVE_MONKEYS("com.twelvemonkeys");

  /** Uses a writer whose output is set. */
  public interface Writing {
    void with(ImageWriter writer) throws IOException;
  }

  private final String prefix;

  Plugins(String prefix) {
    this.prefix = prefix;
  }

  /** A reader that is set on a file's bytes. */
  public ImageReader reader(String format, byte[] file) {
    ImageReader reader = pick(ImageIO.getImageReadersByFormatName(format));
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(file)));
    return reader;
  }

  /** The first image of a file. */
  public BufferedImage read(String format, byte[] file) throws IOException {
    return reader(format, file).read(0);
  }

  /** A writer without an output. */
  public ImageWriter writer(String format) {
    return pick(ImageIO.getImageWritersByFormatName(format));
  }

  /** The file that some use of a writer makes. */
  public byte[] writing(String format, Writing writing) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = writer(format);
      writer.setOutput(out);
      writing.with(writer);
    }
    return bytes.toByteArray();
  }

  /** The file for one image; the param may be null. */
  public byte[] write(String format, RenderedImage image, ImageWriteParam param)
      throws IOException {
    return writing(format, writer -> writer.write(null, new IIOImage(image, null, null), param));
  }

  private <T> T pick(Iterator<T> all) {
    T next = all.next();
    return next.getClass().getName().startsWith(prefix) ? next : pick(all);
  }
}
