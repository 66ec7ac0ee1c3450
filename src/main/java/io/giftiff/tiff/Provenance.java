package io.giftiff.tiff;

import io.giftiff.metadata.Change;
import io.giftiff.plugin.support.Allocation;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.Hashtable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the pixels in {@code data} were cut from their page and rotated. An image carries it as a
 * property, so that the page's tags can be made true of it: a map's corner moves, and an upright
 * image loses its Orientation.
 */
record Provenance(DataBuffer data, Change change) {
  private static final String PROPERTY = "io.giftiff.provenance";

  /** An image of {@code pixels}, which came about by {@code change}. */
  @SuppressWarnings("JdkObsolete") // BufferedImage's type
  static BufferedImage image(ColorModel colors, WritableRaster pixels, Change change) {
    return Allocation.image(
        colors,
        pixels,
        new Hashtable<>(Map.of(PROPERTY, new Provenance(pixels.getDataBuffer(), change))));
  }

  /** How {@code image} came from its page, or null if that is not known. */
  static @Nullable Change of(RenderedImage image) {
    if (!(image instanceof BufferedImage buffered)) {
      return null;
    }
    return image.getProperty(PROPERTY) instanceof Provenance known
        ? known.of(buffered.getRaster())
        : ofSamples(buffered.getRaster());
  }

  /** How {@code raster} came from its page, or null if that is not known. */
  static @Nullable Change ofSamples(Raster raster) {
    StoredRaster stored = StoredRaster.under(raster);
    return stored == null || stored.provenance() == null ? null : stored.provenance().of(raster);
  }

  /**
   * A subimage shares the properties and the data. An image to which the properties were copied
   * does not share the data.
   */
  private @Nullable Change of(Raster part) {
    return !part.getDataBuffer().equals(data)
        ? null
        : change.cropped(
            new Rectangle(
                part.getMinX() - part.getSampleModelTranslateX(),
                part.getMinY() - part.getSampleModelTranslateY(),
                part.getWidth(),
                part.getHeight()));
  }
}
