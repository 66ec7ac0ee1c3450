package io.giftiff.picture;

import io.giftiff.metadata.Orientation;
import io.giftiff.plugin.Limits;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The pixels of a picture as they are shown. A row of the result can need every stored row, so they
 * are made in slabs that are as large as memory allows. Most pictures are one slab, and are read
 * once.
 */
final class UprightPixels implements Pixels {
  /** The share of the limit on an image that a slab may take. */
  private static final int SHARE_OF_LIMIT = 4;

  /**
   * A slab is held in pieces of about this size. One large array may find no room in a heap that
   * has enough.
   */
  private static final int PIECE_BYTES = 1 << 18;

  private final Picture stored;
  private final Orientation orientation;
  private final Dimension size;
  private final int pieceRows;
  private final int slabRows;
  private List<Band> pieces = List.of();
  private int slabTop;

  UprightPixels(Picture stored, Orientation orientation, Limits limits) {
    this.stored = stored;
    this.orientation = orientation;
    this.size = orientation.shown(stored.size());
    long rowBytes = stored.format().rowBytes(size.width);
    long rows =
        orientation == Orientation.MIRRORED // needs each stored row in its turn
            ? stored.bandRows()
            : limits.get(Limits.Kind.IMAGE_BYTES) / SHARE_OF_LIMIT / rowBytes;
    this.slabRows = (int) Math.max(1, Math.min(size.height, rows));
    this.pieceRows = (int) Math.max(1, PIECE_BYTES / rowBytes);
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(stored.format(), area.width, area.height);
    for (int y = area.y; y < area.y + area.height; y++) {
      if (pieces.isEmpty() || y < slabTop || y - slabTop >= slabRows) {
        pieces = List.of(); // lets the old slab go before the next is made
        slabTop = y - y % slabRows;
        pieces =
            slab(new Rectangle(0, slabTop, size.width, Math.min(slabRows, size.height - slabTop)));
      }
      int row = y - slabTop;
      pieces
          .get(row / pieceRows)
          .copy(
              row % pieceRows * size.width + area.x, area.width, result, (y - area.y) * area.width);
    }
    return result;
  }

  private List<Band> slab(Rectangle area) throws IOException {
    List<Band> slab = new ArrayList<>();
    for (long y = 0; y < area.height; y += pieceRows) {
      slab.add(Band.blank(stored.format(), area.width, (int) Math.min(pieceRows, area.height - y)));
    }
    Rectangle from = orientation.storedArea(area, stored.size());
    for (int done = 0; done < from.height; ) {
      Rectangle rows =
          stored.firstBandOf(new Rectangle(from.x, from.y + done, from.width, from.height - done));
      Band band = stored.read(rows);
      for (int i = 0; i < slab.size(); i++) {
        Band piece = slab.get(i);
        Rectangle shown = new Rectangle(0, area.y + i * pieceRows, area.width, piece.height());
        place(band, rows, piece, orientation.storedArea(shown, stored.size()));
      }
      done += rows.height;
    }
    return slab;
  }

  /**
   * Copies into {@code piece}, which shows the stored area {@code wanted}, its part of {@code
   * band}, which is the stored area {@code held}.
   */
  private void place(Band band, Rectangle held, Band piece, Rectangle wanted) {
    Rectangle both = held.intersection(wanted);
    if (both.isEmpty()) {
      return;
    }
    int right = orientation.mirrorsX() ? -1 : 1;
    int down = orientation.mirrorsY() ? -piece.width() : piece.width();
    int corner =
        (right < 0 ? piece.width() - 1 : 0) + (down < 0 ? (piece.height() - 1) * piece.width() : 0);
    int perColumn = orientation.swapsSides() ? down : right;
    int perRow = orientation.swapsSides() ? right : down;
    int first = (both.y - held.y) * held.width + both.x - held.x;
    int start = corner + (both.y - wanted.y) * perRow + (both.x - wanted.x) * perColumn;
    // The copy follows the piece's rows, since writes that are far apart miss the cache.
    if (orientation.swapsSides()) {
      for (int x = 0; x < both.width; x++) {
        band.copySpaced(first + x, held.width, both.height, piece, start + x * perColumn, perRow);
      }
    } else {
      for (int y = 0; y < both.height; y++) {
        band.copySpaced(
            first + y * held.width, 1, both.width, piece, start + y * perRow, perColumn);
      }
    }
  }
}
