package io.giftiff.tiff.read;

import io.giftiff.picture.Picture;
import io.giftiff.picture.RasterPixels;
import io.giftiff.tiff.directory.Layout;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a band that is too wide for the heap across the grain of its picture: in columns where that
 * comes in rows, or in rows where it comes in tiles. Reading each part directly would decode the
 * whole band again, so the band is decoded once, into a temporary file.
 */
public final class SpooledBand implements Closeable {
  /** A smaller row of tiles is read whole; see {@link Picture#bandRows}. */
  private static final long LARGE_BYTES = 32 << 20;

  private final Picture source;
  private Rectangle held = new Rectangle();
  private @Nullable SpooledPicture spool;

  public SpooledBand(Picture source) {
    this.source = source;
  }

  /**
   * The samples of {@code area}, which is one of several side by side that are read from the left.
   */
  public Raster readColumns(Rectangle area) throws IOException {
    if (area.width == source.width() || comesInColumns()) {
      return source.readRaster(area);
    }
    if (!held.contains(area)) {
      Rectangle band = new Rectangle(0, area.y, source.width(), area.height);
      SpooledPicture empty = restart(band);
      for (int y = 0, rows; y < band.height; y += rows) {
        Rectangle part =
            source.firstBandOf(new Rectangle(0, band.y + y, band.width, band.height - y));
        empty.put(source.readRaster(part), new Point(0, y));
        rows = part.height;
      }
      held = band;
    }
    return fromSpool(area);
  }

  /** Any part of an image, a spool or a tiled page is cheap. A step may need whole rows. */
  private boolean comesInColumns() throws IOException {
    StoredPage stored = StoredPage.of(source);
    return source.pixels() instanceof RasterPixels
        && (stored == null || stored.real().page().layout().tiled());
  }

  /** The samples of {@code area}, which may be a few of the rows of the source's {@code tiles}. */
  Raster readRows(Rectangle area, Layout tiles) throws IOException {
    if (held.contains(area)) {
      return fromSpool(area);
    }
    int left = area.x - area.x % tiles.chunkWidth();
    int rowsLeft =
        Math.min(tiles.chunkHeight() - area.y % tiles.chunkHeight(), source.height() - area.y);
    Rectangle band = new Rectangle(left, area.y, area.x + area.width - left, rowsLeft);
    if (area.height >= rowsLeft
        || source.format().rowBytes(band.width) * tiles.chunkHeight() <= LARGE_BYTES) {
      return source.readRaster(area);
    }
    // A run of eight tiles ends on a byte, whatever the depth.
    long columns = (long) Byte.SIZE * tiles.chunkWidth();
    if (columns >= band.width
        || source.format().rowBytes((int) columns) * band.height > LARGE_BYTES) {
      return source.readRaster(area);
    }
    SpooledPicture empty = restart(band);
    for (long x = 0; x < band.width; x += columns) {
      Rectangle part =
          new Rectangle(
              left + (int) x, band.y, (int) Math.min(columns, band.width - x), band.height);
      empty.put(source.readRaster(part), new Point((int) x, 0));
    }
    held = band;
    return fromSpool(area);
  }

  private SpooledPicture restart(Rectangle band) throws IOException {
    close();
    spool = new SpooledPicture(band.getSize(), source.format());
    return spool;
  }

  private Raster fromSpool(Rectangle area) throws IOException {
    int x = area.x - held.x;
    int margin = x % Byte.SIZE;
    Raster pixels =
        Objects.requireNonNull(spool)
            .read(new Rectangle(x - margin, area.y - held.y, area.width + margin, area.height));
    return margin == 0
        ? pixels
        : pixels.createChild(margin, 0, area.width, area.height, 0, 0, null);
  }

  /** Frees the temporary file. A later read makes another. */
  @Override
  public void close() throws IOException {
    held = new Rectangle();
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }
}
