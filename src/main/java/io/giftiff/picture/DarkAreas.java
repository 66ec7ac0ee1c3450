package io.giftiff.picture;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds, on a coarse grid, what is black although it is too large to pass for ink on its own paper:
 * a scanner's bed, a redaction, or the strokes of a headline.
 */
final class DarkAreas {
  /**
   * Whatever has less than this share of the bright paper's light is black. A shadow seldom does.
   */
  private static final double DARK_AREA = 0.25;

  /**
   * So is a shape with less than this share of the light around it, which red ink has and a
   * highlighter has not.
   */
  private static final double DARK_SHAPE = 0.4;

  /** A shape is up to this many times as wide as a stroke of ink. */
  private static final int SHAPE_WIDTH = 5;

  /** The bright paper is the level that this share of the page stays under. */
  private static final double BRIGHT_SHARE = 0.99;

  private static final int MOST_CELLS = 1 << 18;

  private final int cell;
  private final int margin;
  private final int brightPaper;
  private final GrayGrid surroundings;

  /** Measures the {@code gray} page, whose strokes of ink are up to twice {@code radius} wide. */
  DarkAreas(Picture gray, int radius) throws IOException {
    int side = radius / 2;
    while (cellsAlong(gray.width(), side, radius) * cellsAlong(gray.height(), side, radius)
        > MOST_CELLS) {
      side += side / 2;
    }
    this.cell = side;
    Band cells = brightestOfCells(gray, cell);
    long[] counts = new long[1 << gray.format().depth()];
    for (int i = 0; i < cells.pixelCount(); i++) {
      counts[cells.unsigned(i)]++;
    }
    this.brightPaper = Histograms.binOf(counts, (long) (BRIGHT_SHARE * cells.pixelCount()));
    this.margin = 2 * (SHAPE_WIDTH * radius / cell);
    this.surroundings =
        GrayGrid.of(
                cells, new Rectangle(cells.width(), cells.height()), new Dimension(margin, margin))
            .closed(margin / 2, margin / 2);
  }

  /**
   * How many cells of {@code side} it takes to cover {@code length} pixels and the margins for
   * {@code radius}.
   */
  private static long cellsAlong(int length, int side, int radius) {
    return (length + 4L * SHAPE_WIDTH * radius) / side + 1;
  }

  private static Band brightestOfCells(Picture gray, int cell) throws IOException {
    int width = gray.width();
    Band cells =
        Band.blank(
            PixelFormat.of(ColorKind.GRAY, Short.SIZE),
            (width - 1) / cell + 1,
            (gray.height() - 1) / cell + 1);
    short[] brightest = (short[]) cells.samples();
    BandCursor rows = new BandCursor(gray);
    for (int y = 0; y < gray.height(); y++) {
      Band band = rows.bandAt(y);
      int start = rows.rowIn(y) * width;
      for (int x = 0, at = y / cell * cells.width(); x < width; at++) {
        int level = cells.unsigned(at);
        for (int end = x + Math.min(cell, width - x); x < end; x++) {
          level = Math.max(level, band.unsigned(start + x));
        }
        brightest[at] = (short) level;
      }
    }
    return cells;
  }

  /** Whether even the brightest paper would be a dark area on a white page. */
  boolean isAllDark() {
    return brightPaper < DARK_AREA * Otsu.whiteAbove(brightPaper);
  }

  /** For each pixel in the row {@code y} of {@code area}, the level under which it is black. */
  void limits(Rectangle area, int y, int[] limits) {
    int start = ((area.y + y) / cell + margin) * surroundings.width() + margin;
    for (int x = 0; x < area.width; ) {
      int column = (area.x + x) / cell;
      int end = (int) Math.min(area.width, (column + 1L) * cell - area.x);
      double limit =
          Math.max(DARK_AREA * brightPaper, DARK_SHAPE * surroundings.levels()[start + column]);
      Arrays.fill(limits, x, end, (int) limit);
      x = end;
    }
  }
}
