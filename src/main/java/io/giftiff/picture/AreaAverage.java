package io.giftiff.picture;

import io.giftiff.plugin.support.Pipeline;
import java.awt.Rectangle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The pixels of a picture at another size, each the mean of the area under it. */
final class AreaAverage implements Pixels {
  /** The old and new rows that are handed to another thread at once take about this much. */
  private static final int PART_BYTES = 1 << 19;

  private final Picture source;
  private final Axis across;
  private final Axis down;
  private final BandCursor rows;
  private final @Nullable BandCursor maskRows;

  AreaAverage(Picture source, Axis across, Axis down) {
    Picture mask = source.meaning().mask();
    this.source = source;
    this.across = across;
    this.down = down;
    this.rows = new BandCursor(source);
    this.maskRows = mask == null ? null : new BandCursor(mask);
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    PixelFormat format = source.format();
    Band result = Band.blank(format, area.width, area.height);
    double oldRowsEach = (double) down.oldLength() / down.newLength();
    int partRows =
        (int)
            (PART_BYTES
                / (format.rowBytes(source.width()) * oldRowsEach + format.rowBytes(area.width)));
    if (partRows < 2 || partRows >= area.height) {
      // Where many old rows lie under a new one, they are summed as they are decoded.
      return new AreaSums(source, across, down, rows, maskRows).fill(area, result, 0);
    }
    try (Pipeline<Band> pipeline = new Pipeline<>(source.parallelism(), same -> {})) {
      for (int y = 0; y < area.height; y += partRows) {
        Rectangle part =
            new Rectangle(area.x, area.y + y, area.width, Math.min(partRows, area.height - y));
        AreaSums sums = withRowsAtHand(part);
        pipeline.submit(PART_BYTES, () -> sums.fill(part, result, part.y - area.y));
      }
      pipeline.finish();
    }
    return result;
  }

  /**
   * Reads the source rows under {@code part} in advance, since only the calling thread may read.
   */
  private AreaSums withRowsAtHand(Rectangle part) throws IOException {
    int top = down.first(part.y);
    int below = down.first(part.y + part.height);
    int end = down.overlap(below, part.y + part.height - 1) > 0 ? below + 1 : below;
    Rectangle under = new Rectangle(0, top, source.width(), end - top);
    return new AreaSums(
        source,
        across,
        down.from(top),
        new BandCursor(Picture.of(rows.read(under))),
        maskRows == null ? null : new BandCursor(Picture.of(maskRows.read(under))));
  }
}
