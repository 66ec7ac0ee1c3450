package io.giftiff.convert;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.compression.JdkJpeg;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** The boundary with the JDK's PNG, JPEG and BMP plugins, which trust their input. */
final class JdkCodecs {
  /** Work with a reader whose input is set. */
  interface Reading<T> {
    T with(ImageReader reader) throws IOException;
  }

  private JdkCodecs() {}

  /** Reads after checking the image's size, and turns whatever is thrown into an IOException. */
  static <T> T read(Format format, ImageInputStream stream, Limits limits, Reading<T> reading)
      throws IOException {
    ImageReader reader =
        format == Format.JPEG
            ? JdkJpeg.reader()
            : ImageIO.getImageReadersByFormatName(format.name()).next();
    try {
      reader.setInput(stream);
      long pixelBytes =
          format == Format.JPEG
              ? 4
              : (reader.getImageTypes(0).next().getColorModel().getPixelSize() + 7) / 8;
      limits.check(
          Limits.Kind.IMAGE_BYTES,
          Allocation.product((long) reader.getWidth(0) * reader.getHeight(0), pixelBytes),
          "the image");
      return reading.with(reader);
    } catch (LimitException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String reason =
          cause instanceof EOFException
              ? "it is cut off"
              : cause instanceof OutOfMemoryError
                  ? "it needs more heap (-Xmx)"
                  : Objects.requireNonNullElse(
                      cause.getMessage(), cause.getClass().getSimpleName());
      throw new IIOException("this " + format + " cannot be read: " + reason, e);
    } finally {
      reader.dispose();
    }
  }

  /** Encodes to memory, so that a failing output keeps its own exception. */
  static byte[] write(ImageWriter writer, IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, image, param);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
