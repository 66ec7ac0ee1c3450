package io.giftiff.picture;

import java.awt.Rectangle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Goes through a picture row by row, holding one band of it at a time. */
public final class BandCursor {
  private final Picture picture;
  private @Nullable Band band;
  private int top;

  public BandCursor(Picture picture) {
    this.picture = picture;
  }

  /** The band that holds row {@code y}. {@link #rowIn} then gives the row's index in it. */
  public Band bandAt(int y) throws IOException {
    if (band == null || y < top || y >= top + band.height()) {
      band = null; // lets the old band go before the next is made
      top = y - y % picture.bandRows();
      band = picture.readRows(top, picture.bandRows());
    }
    return band;
  }

  /** The index of row {@code y} in the band that {@link #bandAt} last gave. */
  public int rowIn(int y) {
    return y - top;
  }

  /** Puts the values of row {@code y} in {@code row}. */
  public void getRow(int y, double[] row) throws IOException {
    bandAt(y).getRow(rowIn(y), row);
  }

  /** Any area, put together from whole bands, of which none is read twice on the way down. */
  public Band read(Rectangle area) throws IOException {
    Band first = bandAt(area.y);
    if (rowIn(area.y) + area.height <= first.height()) {
      return first.part(new Rectangle(area.x, rowIn(area.y), area.width, area.height));
    }
    Band result = Band.blank(picture.format(), area.width, area.height);
    for (int y = area.y; y < area.y + area.height; y++) {
      bandAt(y).copy(new Rectangle(area.x, rowIn(y), area.width, 1), result, 0, y - area.y);
    }
    return result;
  }
}
