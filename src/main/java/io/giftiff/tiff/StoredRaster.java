package io.giftiff.tiff;

import io.giftiff.picture.PixelFormat;
import java.awt.Point;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/**
 * A raster from {@link TiffPage#readSamples}. It knows what its samples mean, and where on their
 * page they lie.
 */
final class StoredRaster extends WritableRaster {
  private final PixelFormat format;
  private final @Nullable Provenance provenance;

  /** A raster on the data of {@code pixels}, whose origin is 0, 0. */
  StoredRaster(WritableRaster pixels, PixelFormat format, @Nullable Provenance provenance) {
    super(pixels.getSampleModel(), pixels.getDataBuffer(), new Point());
    this.format = format;
    this.provenance = provenance;
  }

  /** The one that {@code raster} is, or is a part of with all its bands; or null. */
  static @Nullable StoredRaster under(Raster raster) {
    Raster root = raster;
    while (root.getParent() != null) {
      root = root.getParent();
    }
    return root instanceof StoredRaster stored
            && stored.getSampleModel().equals(raster.getSampleModel())
        ? stored
        : null;
  }

  PixelFormat format() {
    return format;
  }

  @Nullable Provenance provenance() {
    return provenance;
  }

  @Override
  public WritableRaster createCompatibleWritableRaster() {
    return createCompatibleWritableRaster(getWidth(), getHeight());
  }

  /** Its samples mean the same, but nobody knows which part of the page they will show. */
  @Override
  public WritableRaster createCompatibleWritableRaster(int width, int height) {
    return new StoredRaster(super.createCompatibleWritableRaster(width, height), format, null);
  }
}
