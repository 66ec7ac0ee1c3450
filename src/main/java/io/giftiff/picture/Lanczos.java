package io.giftiff.picture;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The pixels of a picture at another size, by the Lanczos 3 filter. */
final class Lanczos implements Pixels {
  /**
   * An axis that shrinks this many times or more is first averaged down to {@link #AVERAGED_TO}
   * times its new length. That bounds the taps, and the difference cannot be seen.
   */
  private static final int AVERAGED_FROM = 5;

  private static final int AVERAGED_TO = 3;

  /** The old rows that are handed to another thread at once take at most about this much. */
  private static final int PART_BYTES = 4 << 20;

  private static final int MOST_PART_ROWS = 96;

  private final Picture source;
  private final Dimension size;
  private final SlidingRows rows;
  private final @Nullable SlidingRows maskRows;
  private @Nullable Range bounds;
  private @Nullable LanczosTaps lastAcross;

  Lanczos(Picture given, Dimension size) {
    Dimension reduced =
        new Dimension(reduced(given.width(), size.width), reduced(given.height(), size.height));
    this.source =
        reduced.equals(given.size()) ? given : Sampling.AREA.resample(given, given, reduced);
    this.size = size;
    this.rows = new SlidingRows(source);
    Picture mask = source.meaning().mask();
    this.maskRows = mask == null ? null : new SlidingRows(mask);
  }

  private static int reduced(int oldLength, int newLength) {
    return oldLength / AVERAGED_FROM >= newLength ? AVERAGED_TO * newLength : oldLength;
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    PixelFormat format = source.format();
    if (bounds == null && !Levels.spanTheirType(format)) {
      bounds =
          Range.measure(source, 0); // an overshoot would change the gray that each value shows as
    }
    Band result = Band.blank(format, area.width, area.height);
    LanczosTaps across = tapsAcross(area);
    double rowBytes = (double) format.rowBytes(source.width()) * source.height() / size.height;
    int partRows = (int) Math.max(1, Math.min(MOST_PART_ROWS, PART_BYTES / rowBytes));
    try (Pipeline<Band> pipeline =
        new Pipeline<>(
            partRows < area.height ? source.parallelism() : Parallelism.none(), same -> {})) {
      for (int y = 0; y < area.height; y += partRows) {
        Rectangle part =
            new Rectangle(area.x, area.y + y, area.width, Math.min(partRows, area.height - y));
        LanczosTaps down = new LanczosTaps(source.height(), size.height, part.y, part.height);
        Picture old = rowsUnder(down);
        LanczosSums sums = new LanczosSums(old, across, down, bounds, averagesAlpha());
        pipeline.submit(
            format.rowBytes(old.width()) * old.height(),
            () -> sums.fill(averages(old, down, part), result, part.y - area.y));
      }
      pipeline.finish();
    }
    return result;
  }

  /** One band after another has the same columns, and so the same taps. */
  private LanczosTaps tapsAcross(Rectangle area) throws LimitException {
    if (lastAcross == null || !lastAcross.areOf(area.x, area.width)) {
      lastAcross = new LanczosTaps(source.width(), size.width, area.x, area.width);
    }
    return lastAcross;
  }

  /**
   * Reads the old rows that {@code down} needs in advance, since only the calling thread may read.
   */
  private Picture rowsUnder(LanczosTaps down) throws IOException {
    int top = down.firsts[0];
    Picture mask = maskRows == null ? null : Picture.of(maskRows.read(top, down.end()));
    return Picture.of(rows.read(top, down.end())).with(source.meaning().withMask(mask));
  }

  /**
   * Alpha that shrinks is averaged, since ringing would put a halo where nothing is. Enlarged, it
   * would have steps.
   */
  private boolean averagesAlpha() {
    return source.format().hasAlphaChannel()
        && size.width <= source.width()
        && size.height <= source.height();
  }

  /**
   * The area averages of {@code part}, if the gaps or the alpha of the {@code old} rows need them.
   */
  private @Nullable Band averages(Picture old, LanczosTaps down, Rectangle part)
      throws IOException {
    return old.mayHaveGaps() || averagesAlpha()
        ? Sampling.AREA.pixels(old, new Point(0, down.firsts[0]), source.size(), size).read(part)
        : null;
  }
}
