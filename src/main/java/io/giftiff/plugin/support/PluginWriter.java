package io.giftiff.plugin.support;

import com.twelvemonkeys.imageio.ImageWriterBase;
import java.awt.image.RenderedImage;
import javax.imageio.IIOImage;
import javax.imageio.spi.ImageWriterSpi;
import org.jspecify.annotations.Nullable;

/** What both writers do alike: check their arguments, and tell the listeners how a write goes. */
public abstract class PluginWriter extends ImageWriterBase {
  protected PluginWriter(ImageWriterSpi provider) {
    super(provider);
  }

  /** Refuses null as ImageWriter's contract says, with an IllegalArgumentException. */
  protected static <T> T required(@Nullable T argument, String name) {
    if (argument == null) {
      throw new IllegalArgumentException("the " + name + " is null");
    }
    return argument;
  }

  /** The image to write, which must not be a bare raster. */
  protected static RenderedImage imageOf(@Nullable IIOImage given) {
    IIOImage image = required(given, "image");
    if (image.hasRaster()) {
      throw new UnsupportedOperationException("a raster needs a colour model to be written");
    }
    return image.getRenderedImage();
  }

  /** Tells the listeners that an image begins, and that its thumbnails are not written. */
  protected final void beginImage(int index, int thumbnails) {
    clearAbortRequest();
    processImageStarted(index);
    if (thumbnails > 0) {
      reportLoss(index, "thumbnails are not written");
    }
  }

  /**
   * Tells the warning listeners of a loss in the image at {@code index}, or the system logger if
   * there are none.
   */
  protected final void reportLoss(int index, String message) {
    if (warningListeners == null) {
      LossLog.warn(message);
    } else {
      processWarningOccurred(index, message);
    }
  }

  /** Tells the listeners the share that is written, and returns whether to go on. */
  public final boolean advance(float share) {
    processImageProgress(100 * share);
    return !abortRequested();
  }
}
