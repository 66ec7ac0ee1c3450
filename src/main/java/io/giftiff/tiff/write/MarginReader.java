package io.giftiff.tiff.write;

import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Rasters;
import io.giftiff.tiff.read.SpooledBand;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a picture area by area, in reading order, and keeps the row above each area and the column
 * to its left. Along a side of odd length, a halved pixel reaches one old pixel back.
 */
final class MarginReader implements Closeable {
  /** Some pixels, and where they begin in the picture. */
  record Part(Picture pixels, Point corner) {}

  private final Picture picture;
  private final SpooledBand source;
  private Rectangle area = new Rectangle();
  private @Nullable Raster raster;

  // The whole rows above the area and at its bottom, and the column to its left and its last one.
  private @Nullable Band above;
  private @Nullable Band bottom;
  private @Nullable Band left;
  private @Nullable Band right;

  MarginReader(Picture picture) {
    this.picture = picture;
    this.source = new SpooledBand(picture);
  }

  /** Reads the {@code next} area. */
  Raster read(Rectangle next) throws IOException {
    area = next;
    raster = null; // lets the old pixels go before the next are made
    Raster pixels = source.readColumns(next);
    if (picture.height() % 2 != 0) {
      if (bottom == null || next.x == 0) {
        above = bottom;
        bottom = Band.blank(picture.format(), picture.width(), 1);
      }
      Rasters.toBand(pixels, new Rectangle(0, next.height - 1, next.width, 1), picture.format())
          .copy(0, next.width, bottom, next.x);
    }
    left = next.x == 0 ? null : right;
    if (picture.width() % 2 != 0 && next.x + next.width < picture.width()) {
      right =
          Rasters.toBand(
              pixels, new Rectangle(next.width - 1, 0, 1, next.height), picture.format());
    }
    raster = pixels;
    return pixels;
  }

  /**
   * Of the last area, {@code rows} rows from {@code top} on, with their margins. Any thread may
   * call.
   */
  Part slice(int top, int rows) throws IOException {
    int marginRows = picture.height() % 2 != 0 && area.y + top > 0 ? 1 : 0;
    int marginColumns = left == null ? 0 : 1;
    int first = Math.max(0, top - marginRows);
    Band inner =
        Rasters.toBand(
            Objects.requireNonNull(raster),
            new Rectangle(0, first, area.width, top + rows - first),
            picture.format());
    Point corner = new Point(area.x - marginColumns, area.y + top - marginRows);
    int added = rows + marginRows - inner.height();
    if (added == 0 && left == null) {
      return new Part(Picture.of(inner), corner);
    }
    Band whole = Band.blank(picture.format(), area.width + marginColumns, rows + marginRows);
    inner.copy(new Rectangle(inner.width(), inner.height()), whole, marginColumns, added);
    if (added > 0) {
      Objects.requireNonNull(above).copy(corner.x, whole.width(), whole, 0);
    }
    if (left != null) {
      left.copy(new Rectangle(0, first, 1, inner.height()), whole, 0, added);
    }
    return new Part(Picture.of(whole), corner);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
