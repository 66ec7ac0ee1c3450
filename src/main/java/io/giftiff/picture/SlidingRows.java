package io.giftiff.picture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads overlapping spans of a picture's rows, for steps that need each pixel's neighbours. On the
 * way down, no row is read twice.
 */
final class SlidingRows {
  private final Picture picture;
  private final BandCursor cursor;
  private @Nullable Band last;
  private int lastTop;

  SlidingRows(Picture picture) {
    this.picture = picture;
    this.cursor = new BandCursor(picture);
  }

  /** The whole rows from {@code top} up to {@code end}. */
  Band read(int top, int end) throws IOException {
    int width = picture.width();
    Band rows = Band.blank(picture.format(), width, end - top);
    for (int y = top; y < end; y++) {
      if (last != null && y >= lastTop && y - lastTop < last.height()) {
        last.copy((y - lastTop) * width, width, rows, (y - top) * width);
      } else {
        cursor.bandAt(y).copy(cursor.rowIn(y) * width, width, rows, (y - top) * width);
      }
    }
    last = rows;
    lastTop = top;
    return rows;
  }
}
