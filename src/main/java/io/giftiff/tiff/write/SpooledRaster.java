package io.giftiff.tiff.write;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Spool;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.pixel.Unpacker;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;

/** An image that is filled area by area and then read, and is kept out of the heap if large. */
final class SpooledRaster implements Closeable {
  private final Spool spool = new Spool();
  private final Layout layout;

  SpooledRaster(int width, int height, Samples samples) {
    layout =
        new Layout(
            width,
            height,
            width,
            1,
            /* tiled= */ false,
            /* planar= */ false,
            samples,
            1,
            1,
            ByteOrder.BIG_ENDIAN);
  }

  /** A blank raster that holds some samples exactly, with its origin at 0, 0. */
  static WritableRaster newRaster(Samples samples, int width, int height) throws IOException {
    SampleModel model = Storage.exact(Storage.model(samples), samples);
    return Allocation.raster(model, width, height, Limits.defaults(), "a band of an overview");
  }

  /** Stores pixels at a corner whose column is a multiple of 8, so that it begins a byte. */
  void put(Raster pixels, int left, int top) throws IOException {
    Packer packer = new Packer(layout.samples(), layout.order(), pixels);
    byte[] row = new byte[(int) bytesOf(pixels.getWidth())];
    for (int y = 0; y < pixels.getHeight(); y++) {
      packer.pack(pixels.getMinX(), pixels.getMinY() + y, pixels.getWidth(), row, 0);
      seek(left, top + y);
      spool.write(row);
    }
  }

  /** The pixels as a page to write. Areas must begin at a column that is a multiple of 8. */
  PageContent content(Fields colorFields) {
    return new PageContent(
        layout.width(), layout.height(), layout.samples(), colorFields, 1, this::read);
  }

  private Raster read(Rectangle area) throws IOException {
    WritableRaster raster = newRaster(layout.samples(), area.width, area.height);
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
