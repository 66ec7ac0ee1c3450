package io.giftiff.picture;

import java.awt.Rectangle;
import java.io.IOException;

/** The pixels of a picture at another size, each an exact copy of one of the old. */
final class NearestPixel implements Pixels {
  private final Picture source;
  private final Axis across;
  private final Axis down;
  private final BandCursor rows;

  NearestPixel(Picture source, Axis across, Axis down) {
    this.source = source;
    this.across = across;
    this.down = down;
    this.rows = new BandCursor(source);
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(source.format(), area.width, area.height);
    for (int y = 0; y < area.height; y++) {
      int row = down.nearest(area.y + y);
      Band band = rows.bandAt(row);
      int start = rows.rowIn(row) * source.width();
      for (int x = 0; x < area.width; x++) {
        band.copy(start + across.nearest(area.x + x), 1, result, y * area.width + x);
      }
    }
    return result;
  }
}
