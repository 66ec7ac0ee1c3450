package io.giftiff.testing;

import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Picks one vendor's reader or writer, so that another's code can judge ours. */
public enum Plugins {
  OURS("io.giftiff"),
  JDK("com.sun"),
  TWELVE_MONKEYS("com.twelvemonkeys"),
  JAI("com.github.jaiimageio");

  /** Ends a change to ImageIO's registry. */
  public interface Restore extends AutoCloseable {
    @Override
    void close();
  }

  /** Uses a writer whose output is set. */
  public interface Writing {
    void with(ImageWriter writer) throws IOException;
  }

  private final String prefix;

  Plugins(String prefix) {
    this.prefix = prefix;
  }

  /** Takes every TIFF plugin out of ImageIO but ours, the JDK's and this one. */
  public Restore onlyNeighbour() {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    List<ImageReaderWriterSpi> others = new ArrayList<>();
    registry.getServiceProviders(ImageReaderSpi.class, false).forEachRemaining(others::add);
    registry.getServiceProviders(ImageWriterSpi.class, false).forEachRemaining(others::add);
    others.removeIf(
        provider ->
            !List.of(provider.getFormatNames()).contains("tiff")
                || Stream.of(OURS, JDK, this).anyMatch(kept -> kept.owns(provider)));
    others.forEach(registry::deregisterServiceProvider);
    return () -> others.forEach(registry::registerServiceProvider);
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
    return owns(next) ? next : pick(all);
  }

  private boolean owns(Object plugin) {
    return plugin.getClass().getName().startsWith(prefix);
  }
}
