package io.giftiff.picture;

import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Separates ink from paper whose brightness varies. The paper is estimated by a gray closing, the
 * page is divided by it, and one level is found for the quotient. That takes three passes over the
 * page: for its {@link DarkAreas}, for the level, and for the pixels.
 */
final class LocalThreshold implements Pixels {
  /** The closing's radius at {@link #USUAL_DPI}, which fills strokes of up to 2.6 mm. */
  private static final int USUAL_RADIUS = 15;

  /**
   * A lower resolution gets no smaller window, since 72 dpi is what programs write when they do not
   * know.
   */
  private static final double USUAL_DPI = 300;

  private static final double HIGHEST_DPI = 1200;
  private static final int TILE_WIDTH = 640;
  private static final int MOST_TILE_ROWS = 256;
  private static final int FEWEST_TILE_ROWS = 32;
  private static final int BAND_BYTES = 4 << 20;

  private final Picture gray;
  private final int radius;
  private final DarkAreas darkAreas;
  private final SlidingRows rows;
  private final InkCounts counts = new InkCounts();

  /** Measures {@code gray}, which has one unsigned channel of 8 or 16 bits. */
  LocalThreshold(Picture gray) throws IOException {
    Resolution resolution = gray.meaning().resolution();
    double dpi =
        resolution.hasUnit() ? Math.max(resolution.dpiAcross(), resolution.dpiDown()) : USUAL_DPI;
    this.gray = gray;
    this.radius =
        (int) (USUAL_RADIUS * Math.max(USUAL_DPI, Math.min(HIGHEST_DPI, dpi)) / USUAL_DPI);
    this.darkAreas = new DarkAreas(gray, radius);
    this.rows = new SlidingRows(gray);
    forEachTile(new Rectangle(gray.size()), PaperTile::count, counts::add);
  }

  boolean hasVisibleMarks() {
    return counts.hasVisibleMarks();
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(Threshold.FORMAT, area.width, area.height);
    if (darkAreas.isAllDark() && !hasVisibleMarks()) {
      Arrays.fill(result.bytes(), (byte) 1);
      return result;
    }
    InkCounts.Cuts cuts = counts.cuts();
    forEachTile(area, tile -> tile.draw(cuts, result, area), same -> {});
    return result;
  }

  /**
   * Does {@code work} on the tiles of {@code area} on all threads, and gives {@code results} what
   * comes of it.
   */
  private <T> void forEachTile(
      Rectangle area, Function<PaperTile, T> work, Pipeline.Sink<T> results) throws IOException {
    Dimension margin = PaperTile.margin(radius);
    int tileRows =
        (int)
            Math.max(
                FEWEST_TILE_ROWS,
                Math.min(MOST_TILE_ROWS, BAND_BYTES / gray.format().rowBytes(gray.width())));
    long tileBytes =
        8L
            * Integer.BYTES
            * (TILE_WIDTH + 2 * margin.width)
            * (tileRows + 2 * margin.height); // a few grids at once
    Allocation.requireFree(tileBytes, "a local threshold");
    try (Pipeline<T> pipeline = new Pipeline<>(gray.parallelism(), results)) {
      for (long y = area.y; y < area.getMaxY(); y += tileRows) {
        int top = (int) Math.max(0, y - margin.height);
        int height = (int) Math.min(tileRows, area.getMaxY() - y);
        Band band = rows.read(top, (int) Math.min(gray.height(), y + height + margin.height));
        for (long x = area.x; x < area.getMaxX(); x += TILE_WIDTH) {
          Rectangle tile =
              new Rectangle(
                  (int) x, (int) y, (int) Math.min(TILE_WIDTH, area.getMaxX() - x), height);
          pipeline.submit(
              tileBytes, () -> work.apply(new PaperTile(band, top, tile, radius, darkAreas)));
        }
      }
      pipeline.finish();
    }
  }
}
