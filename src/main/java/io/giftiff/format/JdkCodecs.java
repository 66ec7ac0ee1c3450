package io.giftiff.format;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.tiff.compression.JdkJpeg;
import java.awt.Dimension;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The boundary with the JDK's PNG, JPEG and BMP plugins, which trust their input. */
public final class JdkCodecs {
  /** Work with a reader whose input is set. */
  public interface Decoding<T> {
    T with(ImageReader reader) throws IOException;
  }

  private JdkCodecs() {}

  /** Refuses a picture whose decoding, with one working copy, would pass the limit. */
  public static void checkSize(Dimension size, int bytesPerPixel, Limits limits)
      throws LimitException {
    LimitChecks.check(
        limits,
        Limits.Kind.IMAGE_BYTES,
        Allocation.product((long) size.width * size.height, bytesPerPixel),
        "the image");
  }

  /** Decodes a file, and turns whatever is thrown into an IOException. */
  public static <T> T read(FileFormat format, byte[] file, Decoding<T> decoding)
      throws IOException {
    ImageReader reader =
        format == FileFormat.JPEG
            ? JdkJpeg.reader()
            : jdks(ImageIO.getImageReadersByFormatName(format.name()));
    try (ImageInputStream stream = new ByteArrayImageInputStream(file)) {
      reader.setInput(stream, true, true);
      return decoding.with(reader);
    } catch (LimitException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof OutOfMemoryError) {
        throw new LimitException(
            Limits.Kind.IMAGE_BYTES, "the image does not fit in the free heap; raise it with -Xmx");
      }
      String reason =
          cause instanceof EOFException
              ? "it is cut off"
              : Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
      throw damaged(format, reason, e);
    } finally {
      reader.dispose();
    }
  }

  /** The exception for a file that is cut off or corrupt. */
  public static IIOException damaged(FileFormat format, String reason, @Nullable Throwable cause) {
    return new IIOException("this " + format + " cannot be read: " + reason, cause);
  }

  /** The JDK's own among some plugins, so that a result does not depend on the class path. */
  private static <T> T jdks(Iterator<T> plugins) throws IIOException {
    while (plugins.hasNext()) {
      T plugin = plugins.next();
      if (plugin.getClass().getName().startsWith("com.sun.imageio.")) {
        return plugin;
      }
    }
    throw new IIOException("the JDK's plugin for this format is not registered");
  }
}
