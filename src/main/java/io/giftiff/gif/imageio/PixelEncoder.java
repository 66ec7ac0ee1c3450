package io.giftiff.gif.imageio;

import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.ParallelLzw;
import java.io.IOException;
import java.io.OutputStream;

/** Encodes one frame's indexes in the order in which they are stored, and reports its progress. */
final class PixelEncoder implements BlockWriter.Codes, ParallelLzw.Listener {
  /** The fewest progress reports for a frame, so that a listener can follow even a small one. */
  private static final int FEWEST_REPORTS = 8;

  /** An interlaced frame's rows are put in order in bands of about this size. */
  private static final int BAND_BYTES = 4 << 20;

  private final byte[] indexes;
  private final Descriptor area;
  private final int codeSize;
  private final Parallelism parallelism;
  private final FrameSequence.Listener progress;
  private final int pixels;
  private int written;

  PixelEncoder(
      byte[] indexes,
      Descriptor area,
      int codeSize,
      Parallelism parallelism,
      FrameSequence.Listener progress) {
    this.indexes = indexes;
    this.area = area;
    this.codeSize = codeSize;
    this.parallelism = parallelism;
    this.progress = progress;
    this.pixels = area.width() * area.height();
  }

  /** Writes the codes. If the listener stops it, they end early, with a stop code. */
  @Override
  public void writeTo(OutputStream out) throws IOException {
    ParallelLzw lzw = new ParallelLzw(LzwDialect.gif(codeSize), out, parallelism, this);
    if (progress.reached(0)) {
      if (area.interlaced()) {
        writeInterlaced(lzw);
      } else {
        lzw.write(indexes, pixels);
      }
    }
    lzw.finish();
  }

  private void writeInterlaced(ParallelLzw lzw) throws IOException {
    int width = area.width();
    int bandRows = Math.min(area.height(), BAND_BYTES / width);
    byte[] band = Buffers.borrow(bandRows * width);
    try {
      boolean more = true;
      for (int top = 0; top < area.height() && more; top += bandRows) {
        int rows = Math.min(bandRows, area.height() - top);
        for (int row = 0; row < rows; row++) {
          System.arraycopy(indexes, area.rowAt(top + row) * width, band, row * width, width);
        }
        more = lzw.write(band, rows * width);
      }
    } finally {
      Buffers.release(band);
    }
  }

  @Override
  public boolean wrote(int length) {
    int step = Math.max(1, pixels / FEWEST_REPORTS);
    boolean more = true;
    for (int end = written + length; written < end && more; ) {
      written += Math.min(step, end - written);
      more = progress.reached((float) written / pixels);
    }
    return more;
  }
}
