package io.giftiff.picture;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Rectangle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Pixels that each depend only on the old one at their place. The old ones are read on the calling
 * thread, and changed in slices on all threads.
 */
final class PixelByPixel implements Pixels {
  /** Enough work to repay handing it to another thread. */
  private static final int SLICE_BYTES = 1 << 18;

  /** Computes new pixels from old ones at the same places. Several threads may call it at once. */
  interface Change {
    /** The mask is that of the old pixels, if it was asked for and they have one. */
    void apply(Band from, @Nullable Band mask, Band to) throws IOException;
  }

  private final Picture source;
  private final @Nullable Picture mask;
  private final PixelFormat format;
  private final Change change;

  PixelByPixel(Picture source, @Nullable Picture mask, PixelFormat format, Change change) {
    this.source = source;
    this.mask = mask;
    this.format = format;
    this.change = change;
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(format, area.width, area.height);
    int sliceRows = (int) Math.max(1, SLICE_BYTES / source.format().rowBytes(area.width));
    try (Pipeline<Band> pipeline =
        new Pipeline<>(
            sliceRows < area.height ? source.parallelism() : Parallelism.none(), slice -> {})) {
      // The old pixels may be many times as large, so they are taken a band at a time.
      for (int done = 0; done < area.height; ) {
        Rectangle rows =
            source.firstBandOf(
                new Rectangle(area.x, area.y + done, area.width, area.height - done));
        Band old = source.read(rows);
        Band valid = mask == null ? null : mask.read(rows);
        for (int y = 0; y < rows.height; y += sliceRows) {
          Rectangle slice = new Rectangle(0, y, area.width, Math.min(sliceRows, rows.height - y));
          int top = done + y;
          pipeline.submit(
              SLICE_BYTES,
              () -> fill(old.part(slice), valid == null ? null : valid.part(slice), result, top));
        }
        done += rows.height;
      }
      pipeline.finish();
    }
    return result;
  }

  private Band fill(Band from, @Nullable Band valid, Band result, int top) throws IOException {
    boolean whole = from.height() == result.height();
    Band to = whole ? result : Band.blank(format, from.width(), from.height());
    change.apply(from, valid, to);
    if (!whole) {
      to.copy(0, to.pixelCount(), result, top * result.width());
    }
    return result;
  }
}
