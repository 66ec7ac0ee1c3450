package io.giftiff.tiff.write;

import io.giftiff.plugin.support.Buffers;
import io.giftiff.tiff.compression.Compressor;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.Packer;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;

/** Packs, predicts and compresses one chunk at a time, on any thread. */
final class ChunkEncoder {
  /** Enough rows to tell whether a predictor helps, and few enough to cost little. */
  private static final int TRIAL_BYTES = 24 << 10;

  private final Layout layout;
  private final Compressor compressor;
  private final boolean inverts;
  private final int rowBytes;

  ChunkEncoder(Layout layout, Compressor compressor, boolean inverts) {
    this.layout = layout;
    this.compressor = compressor;
    this.inverts = inverts;
    this.rowBytes = (int) layout.codedRowBytes(0);
  }

  /** Encodes an area of a raster, padded to a chunk of so many rows. */
  ChunkBytes encode(Raster raster, Rectangle area, int rows, int predictorCode) throws IOException {
    Packer packer = new Packer(layout.samples(), layout.order(), raster);
    Predictor predictor = new Predictor(predictorCode, layout, 0);
    byte[] bytes = Buffers.borrow(rowBytes * rows);
    try {
      if (area.width < layout.chunkWidth() || area.height < rows) {
        Arrays.fill(bytes, 0, rowBytes * rows, (byte) 0);
      }
      for (int i = 0; i < area.height; i++) {
        packer.pack(area.x, area.y + i, area.width, bytes, i * rowBytes);
        if (inverts) {
          Bits.invert(bytes, i * rowBytes, (i + 1) * rowBytes);
        }
        predictor.apply(bytes, i * rowBytes);
      }
      ChunkBytes encoded = new ChunkBytes();
      compressor.compress(bytes, rowBytes, rows, encoded);
      return encoded;
    } finally {
      Buffers.release(bytes);
    }
  }

  /** Whether a predictor shrinks some rows from three places in a raster. */
  boolean helps(int predictorCode, Raster raster) throws IOException {
    int width = Math.min(raster.getWidth(), layout.chunkWidth());
    int rows = Math.max(1, Math.min(raster.getHeight() / 3, TRIAL_BYTES / rowBytes));
    long saved = 0;
    for (int sixth = 1; sixth < 6; sixth += 2) {
      int x = (int) ((long) (raster.getWidth() - width) * sixth / 6);
      int y = (int) ((long) (raster.getHeight() - rows) * sixth / 6);
      Rectangle area = new Rectangle(raster.getMinX() + x, raster.getMinY() + y, width, rows);
      try (ChunkBytes plain = encode(raster, area, rows, Predictor.NONE);
          ChunkBytes predicted = encode(raster, area, rows, predictorCode)) {
        saved += plain.size() - predicted.size();
      }
    }
    return saved > 0;
  }
}
