package io.giftiff.tiff.compression;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Bits;
import java.awt.image.DataBufferByte;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A scheme whose chunks are whole pictures, which another ImageIO plugin decodes at once. */
abstract class PictureDecompressor extends Decompressor {
  /** Starting a plugin takes about as long as decoding this many bytes. */
  private static final int START_COST = 16 << 10;

  private final int depth;
  private final ByteOrder order;
  private final int fullHeight;
  private @Nullable Raster picture;
  private boolean decoded;
  private int row;

  PictureDecompressor(Chunk chunk, Layout layout) {
    super(chunk);
    this.depth = layout.samples().depth();
    this.order = layout.order();
    this.fullHeight = layout.chunkHeight();
  }

  /** The picture's stored samples, or null after recording damage. */
  abstract @Nullable Raster decode() throws IOException;

  /** Refuses a picture that is far larger than its chunk, before any memory is spent on it. */
  final boolean admits(long width, long height, int bytesPerPixel) throws LimitException {
    // Some writers pad the last strip to the full RowsPerStrip, however large that is.
    if (width < 1
        || height < 1
        || width > 2L * chunk.width() + 64
        || height > Math.max(2L * fullHeight, 4096) + 64) {
      corrupt("it holds a picture of " + width + "x" + height);
      return false;
    }
    // Decoders keep a few working copies.
    Allocation.check(chunk.limits(), width * height * bytesPerPixel * 3, chunk.name());
    data.account().decode(START_COST + width * height * bytesPerPixel);
    return true;
  }

  @Override
  public final int read(byte[] out, int offset, int length) throws IOException {
    if (!decoded) {
      decoded = true;
      try {
        picture = decode();
      } catch (OutOfMemoryError e) {
        throw libraryOutOfMemory();
      }
      if (picture != null && picture.getNumBands() < chunk.samples()) {
        corrupt(
            "it has " + picture.getNumBands() + " components for " + chunk.samples() + " samples");
        picture = null;
      }
      if (picture != null && picture.getWidth() < chunk.shownWidth()) {
        refuseLoss(
            TiffRule.TOO_FEW_PIXELS,
            "holds " + picture.getWidth() + " of its " + chunk.shownWidth() + " columns");
      }
    }
    if (picture == null) {
      return 0;
    }
    int rows = Math.min(length / chunk.rowBytes(), picture.getHeight() - row);
    if (isLaidOutAsChunk(picture)) {
      byte[] bytes = ((DataBufferByte) picture.getDataBuffer()).getData();
      System.arraycopy(bytes, row * chunk.rowBytes(), out, offset, rows * chunk.rowBytes());
      row += rows;
      return rows * chunk.rowBytes();
    }
    int width = Math.min(chunk.width(), picture.getWidth());
    int[] pixels = new int[width * picture.getNumBands()];
    Arrays.fill(out, offset, offset + rows * chunk.rowBytes(), (byte) 0);
    for (int i = 0; i < rows; i++) {
      store(
          picture.getPixels(0, row++, width, 1, pixels),
          picture.getNumBands(),
          out,
          offset + i * chunk.rowBytes());
    }
    return rows * chunk.rowBytes();
  }

  private boolean isLaidOutAsChunk(Raster picture) {
    return depth == 8
        && picture.getDataBuffer() instanceof DataBufferByte
        && picture.getParent() == null
        && picture.getSampleModel() instanceof PixelInterleavedSampleModel model
        && model.getScanlineStride() == chunk.rowBytes()
        && model.getPixelStride() == chunk.samples()
        && Arrays.equals(model.getBandOffsets(), Region.allBands(chunk.samples()));
  }

  private void store(int[] pixels, int bands, byte[] out, int at) {
    if (depth == 8 && bands == chunk.samples()) {
      for (int i = 0; i < pixels.length; i++) {
        out[at + i] = (byte) pixels[i];
      }
      return;
    }
    long bit = 0;
    for (int i = 0; i < pixels.length; i++) {
      if (i % bands < chunk.samples()) {
        Bits.put(out, at, bit, depth, order, pixels[i]);
        bit += depth;
      }
    }
  }
}
