package io.giftiff.format.gif;

import io.giftiff.format.InspectionListener;
import io.giftiff.format.PixelDigest;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.GifFile;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Interruption;
import java.awt.image.ColorModel;
import java.io.IOException;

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
    GifFile file = new GifFile(input.stream(), new Findings(listener::found, 0), () -> limits);
    Compositor compositor = new Compositor(file, limits, /* salvage= */ false);
    new GifFile(input.stream(), Findings.IGNORED, () -> limits).checkPixels(input.size());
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
        listener.decoded(index + 1, compositor.width(), compositor.height(), digest.finish());
      } catch (FormatException e) {
        listener.failed(index + 1, e);
      }
    }
  }
}
