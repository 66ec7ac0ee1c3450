package io.giftiff.tiff.read;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Rectangle;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Allocates the raster for a read, unless the file plainly lacks the pixels. */
final class BlankRaster implements Pipeline.Task<WritableRaster>, Pipeline.Sink<WritableRaster> {
  /**
   * Between these sizes a raster is worth another thread, and little is lost if it is not needed.
   */
  private static final long FEWEST_BYTES = 1 << 20;

  private static final long MOST_BYTES = 32 << 20;

  private final Page page;
  private final SampleModel model;
  private final Rectangle size;
  private @Nullable WritableRaster raster;

  /** A raster of {@code size}, laid out like {@code model}, for pixels of {@code page}. */
  BlankRaster(Page page, SampleModel model, Rectangle size) {
    this.page = page;
    this.model = model;
    this.size = size;
  }

  /**
   * The raster, once {@code decoder} has checked that its pixels are there. For that a stream of
   * unknown length must be read, and meanwhile another of the {@code threads} can zero the raster.
   */
  WritableRaster checkedBy(RegionDecoder decoder, Parallelism threads) throws IOException {
    long bytes =
        Allocation.product((long) size.width * size.height, page.layout().samples().bitsPerPixel())
            / Byte.SIZE;
    if (threads.threads() == 1
        || bytes < FEWEST_BYTES
        || bytes > MOST_BYTES
        || page.directory().source().isLengthKnown()) {
      decoder.checkAhead();
      return run();
    }
    try (Pipeline<WritableRaster> pipeline = new Pipeline<>(threads, this)) {
      pipeline.submit(0, this);
      decoder.checkAhead();
      pipeline.finish();
    }
    return Objects.requireNonNull(raster);
  }

  @Override
  public WritableRaster run() throws IOException {
    return Allocation.raster(
        model, size.width, size.height, page.directory().limits(), page.name());
  }

  @Override
  public void accept(WritableRaster allocated) {
    raster = allocated;
  }
}
