package io.giftiff.picture;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.image.ColorConvertOp;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.imageio.IIOException;

/** Converts colours by an ICC profile, on any number of threads. */
final class ColorEngine {
  private final ColorSpace space;

  /** An operation takes long to set up and serves one thread at a time, so idle ones are kept. */
  private final Queue<ColorConvertOp> idle = new ConcurrentLinkedQueue<>();

  ColorEngine(ColorSpace space) {
    this.space = space;
  }

  /**
   * Fills {@code rgb} from {@code colors}, which has the same size and no alpha or other extra
   * band.
   */
  void toSrgb(Raster colors, WritableRaster rgb) throws IIOException {
    ColorConvertOp operation = idle.poll();
    try {
      if (operation == null) {
        operation = new ColorConvertOp(space, ColorSpace.getInstance(ColorSpace.CS_sRGB), null);
      }
      operation.filter(colors, rgb);
    } catch (CMMException | IllegalArgumentException e) {
      throw new IIOException("the ICC profile cannot be applied: " + e.getMessage(), e);
    }
    idle.add(operation);
  }
}
