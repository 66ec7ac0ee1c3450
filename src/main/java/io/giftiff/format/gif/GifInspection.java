package io.giftiff.format.gif;

import io.giftiff.format.InspectionListener;
import io.giftiff.format.PixelDigest;
import io.giftiff.format.Reading;
import io.giftiff.format.Reporter;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.GifFile;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Interruption;
import java.awt.Dimension;
import java.awt.image.ColorModel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decodes all of a GIF for its findings and digests. If a frame fails, the later ones are still
 * decoded.
 */
public final class GifInspection {
  /** The rows that are digested between two checks for an interrupt. */
  private static final int DIGEST_ROWS = 64;

  private GifInspection() {}

  /** Tells {@code listener} all about {@code input}. */
  public static void inspect(RandomInput input, Limits limits, InspectionListener listener)
      throws IOException {
    GifFile file = new GifFile(input.stream(), new Findings(listener::found, 0), limits);
    Compositor compositor = new Compositor(file, limits, /* salvage= */ false);
    new GifFile(input.stream(), Findings.IGNORED, limits).checkPixels(input.size());
    GifSource source = quietSource(input, limits);
    for (int index = 0; ; index++) {
      file.extensions(index); // for the limit on metadata
      if (file.frame(index) == null) {
        return;
      }
      try {
        compositor.drawNext();
        PixelDigest digest = new PixelDigest(ColorModel.getRGBdefault());
        for (int y = 0; y < compositor.height(); y += DIGEST_ROWS) {
          Interruption.checkOperation();
          int rows = Math.min(DIGEST_ROWS, compositor.height() - y);
          digest.update(
              compositor.raster().createChild(0, y, compositor.width(), rows, 0, 0, null));
        }
        Dimension canvas = new Dimension(compositor.width(), compositor.height());
        listener.decoded(
            new InspectionListener.Decoded(index + 1, "", index, canvas, digest, null, ""),
            source == null
                ? null
                : new InspectionListener.Described(source.unread(index), "", source.isAnimation()));
      } catch (FormatException e) {
        listener.failed(index + 1, e);
      }
    }
  }

  /**
   * The file as a source that reports nothing, for what its frames mean; null if the inspection
   * will fail on it too.
   */
  private static @Nullable GifSource quietSource(RandomInput input, Limits limits)
      throws IOException {
    try {
      return new GifSource(input, Reading.toDescribe(limits, Reporter.silent()));
    } catch (FormatException | LimitException reportedInItsPlace) {
      return null;
    }
  }
}
