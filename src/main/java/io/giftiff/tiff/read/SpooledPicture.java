package io.giftiff.tiff.read;

import io.giftiff.io.Spool;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.pixel.Unpacker;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;

/** A picture that is filled area by area and then read, and is kept out of the heap if large. */
public final class SpooledPicture implements Closeable {
  private final Spool spool = new Spool();
  private final PixelFormat format;
  private final Layout layout;

  public SpooledPicture(Dimension size, PixelFormat format) {
    this.format = format;
    this.layout =
        new Layout(
            size.width,
            size.height,
            size.width,
            1,
            /* tiled= */ false,
            /* planar= */ false,
            format.samples(),
            1,
            1,
            ByteOrder.BIG_ENDIAN);
  }

  /**
   * Stores {@code band} at a {@code corner} whose column is a multiple of 8, so that it begins a
   * byte.
   */
  public void put(Band band, Point corner) throws IOException {
    put(Rasters.packed(band), corner);
  }

  void put(Raster pixels, Point corner) throws IOException {
    Packer packer = new Packer(layout.samples(), layout.order(), pixels);
    byte[] row = new byte[(int) bytesOf(pixels.getWidth())];
    for (int y = 0; y < pixels.getHeight(); y++) {
      packer.pack(pixels.getMinX(), pixels.getMinY() + y, pixels.getWidth(), row, 0);
      seek(corner.x, corner.y + y);
      spool.write(row);
    }
  }

  /** Its areas must begin at a column that is a multiple of 8. */
  public Picture picture() {
    return Picture.ofRasters(new Dimension(layout.width(), layout.height()), format, 1, this::read);
  }

  Raster read(Rectangle area) throws IOException {
    WritableRaster raster =
        Allocation.raster(
            Storage.exact(layout.samples()),
            area.width,
            area.height,
            Limits.defaults(),
            "a band of pixels");
    Unpacker unpacker = new Unpacker(layout, raster);
    Unpacker.Span span = new Unpacker.Span(0, 1, area.width, 0);
    byte[] row = new byte[(int) bytesOf(area.width)];
    for (int y = 0; y < area.height; y++) {
      seek(area.x, area.y + y);
      spool.readFully(row);
      unpacker.unpack(row, 0, 0, 0, span, y);
    }
    return raster;
  }

  private void seek(int x, int y) throws IOException {
    spool.seek(y * layout.codedRowBytes(0) + bytesOf(x));
  }

  private long bytesOf(int pixels) {
    return ((long) pixels * layout.samples().bitsPerPixel() + Byte.SIZE - 1) / Byte.SIZE;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
