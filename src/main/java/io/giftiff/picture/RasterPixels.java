package io.giftiff.picture;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;

/**
 * Pixels that come as Java's rasters. A writer that packs rasters takes them as they are, and they
 * become bands only if a step needs them.
 */
public record RasterPixels(PixelFormat format, Source source) implements Pixels {
  /** Gives rasters to one thread at a time. */
  public interface Source {
    /** The samples of {@code area}, in a raster of its size with any origin and layout. */
    Raster read(Rectangle area) throws IOException;
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    return Rasters.toBand(source.read(area), format);
  }
}
