package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;

/** The pixels of a picture at another size, each an exact copy of one of the old. */
final class NearestPixel implements Pixels {
  private final Picture source;
  private final Dimension size;
  private final BandCursor rows;

  NearestPixel(Picture source, Dimension size) {
    this.source = source;
    this.size = size;
    this.rows = new BandCursor(source);
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(source.format(), area.width, area.height);
    for (int y = 0; y < area.height; y++) {
      int row = under(area.y + y, size.height, source.height());
      Band band = rows.bandAt(row);
      int start = rows.rowIn(row) * source.width();
      for (int x = 0; x < area.width; x++) {
        band.copy(
            start + under(area.x + x, size.width, source.width()), 1, result, y * area.width + x);
      }
    }
    return result;
  }

  private static int under(int pixel, long newLength, long oldLength) {
    return (int) ((2L * pixel + 1) * oldLength / (2 * newLength));
  }
}
