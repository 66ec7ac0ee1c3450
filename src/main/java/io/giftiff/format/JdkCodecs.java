package io.giftiff.format;

import com.twelvemonkeys.imageio.util.ProgressListenerBase;
import io.giftiff.io.RandomInput;
import io.giftiff.jpeg.JdkJpeg;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import java.awt.Dimension;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** The boundary with the JDK's PNG, JPEG and BMP plugins, which trust their input. */
public final class JdkCodecs {

  private JdkCodecs() {}

  /** Refuses a picture whose decoding, with one working copy, would pass the limit. */
  public static void checkSize(Dimension size, int bytesPerPixel, Limits limits)
      throws LimitException {
    Allocation.check(
        limits, Allocation.product((long) size.width * size.height, bytesPerPixel), "the image");
  }

  /**
   * Runs {@code decoding} with the JDK's reader on {@code file}, and converts whatever is thrown
   * into an IOException.
   */
  public static <T> T read(FileFormat format, byte[] file, IOFunction<ImageReader, T> decoding)
      throws IOException {
    ImageReader reader =
        format == FileFormat.JPEG
            ? JdkJpeg.reader()
            : jdks(ImageIO.getImageReadersByFormatName(format.name()));
    try (ImageInputStream stream = RandomInput.of(file).stream()) {
      reader.setInput(stream, true, true);
      // A flat picture can take seconds to decode between two reads of its stream.
      reader.addIIOReadProgressListener(
          new ProgressListenerBase() {
            @Override
            public void imageProgress(ImageReader source, float percent) {
              if (Interruption.ofOperation().isPending()) {
                source.abort();
              }
            }
          });
      T decoded = decoding.apply(reader);
      Interruption.checkOperation();
      return decoded;
    } catch (LimitException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Interruption.checkOperation(); // the reader wraps what its stream throws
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

  /** The JDK's own among {@code plugins}, so that a result does not depend on the class path. */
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
