package io.giftiff.tiff.read;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Region;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Unpacker;
import java.awt.Rectangle;
import java.io.IOException;

/**
 * Takes chunks through decompression, the predictor and unpacking, a cache-sized slab at a time.
 */
final class ChunkPlacer {
  /**
   * Uncompressed rows go in steps of this size, so that the L2 cache holds them and their source.
   */
  private static final int COPIED_BYTES = 128 << 10;

  private final Chunks chunks;
  private final Layout layout;
  private final Region region;
  private final Unpacker unpacker;
  private final boolean salvage;
  private final Progress progress;

  /** Whether coded rows can be decoded straight into the raster. */
  private final boolean direct;

  ChunkPlacer(Chunks chunks, Region region, Unpacker unpacker, boolean salvage, Progress progress) {
    this.chunks = chunks;
    this.layout = chunks.layout();
    this.region = region;
    this.unpacker = unpacker;
    this.salvage = salvage;
    this.progress = progress;
    this.direct =
        region.stepY() == 1
            && region.destination().width == layout.width()
            && layout.chunkWidth() == layout.width()
            && unpacker.matchesCodedRows()
            && chunks.predictor() != Predictor.FLOAT;
  }

  /**
   * Fills {@code rows}, an area of the raster that comes from one row of chunks. It returns false
   * if the file lists neither these chunks nor any below.
   */
  boolean placeRows(Rectangle rows, Findings findings) throws IOException {
    int row = region.sourceY(rows.y) / layout.chunkHeight();
    for (int plane = 0; plane < layout.planes(); plane++) {
      for (int x = rows.x; x < rows.x + rows.width; ) {
        int column = region.sourceX(x) / layout.chunkWidth();
        Rectangle area =
            new Rectangle(
                column * layout.chunkWidth(),
                row * layout.chunkHeight(),
                layout.chunkWidth(),
                layout.chunkHeight());
        Rectangle filled = region.destinationOf(area);
        Rectangle to = new Rectangle(filled.x, rows.y, filled.width, rows.height);
        try {
          place(plane, column, row, to, findings);
        } catch (FormatException e) {
          if (e.finding().code().equals(TiffRule.UNSUPPORTED.code())) {
            throw e;
          }
          if (!salvage) {
            throw Remedies.offerSalvage(e);
          }
          findings.listener().accept(e.finding());
          if (layout.chunkIndex(plane, column, row) >= chunks.table().size()) {
            return plane > 0;
          }
        }
        x = to.x + to.width;
      }
    }
    return true;
  }

  private void place(int plane, int column, int row, Rectangle to, Findings findings)
      throws IOException {
    int chunkTop = row * layout.chunkHeight();
    int first = (region.sourceY(to.y) - chunkTop) / layout.rowsPerCodedRow(plane);
    int end = (region.sourceY(to.y + to.height - 1) - chunkTop) / layout.rowsPerCodedRow(plane) + 1;
    ChunkCursor cursor = chunks.open(plane, column, row, first, findings);
    if (cursor == null) {
      unpacker.fill(to, plane, chunks.blankPixel());
      return;
    }
    int rowBytes = (int) layout.codedRowBytes(plane);
    Predictor predictor = new Predictor(chunks.predictor(), layout, plane);
    Unpacker.Span span =
        new Unpacker.Span(
            region.sourceX(to.x) - column * layout.chunkWidth(), region.stepX(), to.width, to.x);
    byte[] slab = Buffers.borrow(rowBytes);
    int mostRows =
        Math.max(
            1, (chunks.compression() == Compression.NONE ? COPIED_BYTES : slab.length) / rowBytes);
    try {
      while (cursor.row() < end && cursor.bytesLeft() > 0 && !progress.isAborted()) {
        int from = cursor.row();
        int rows = Math.min(mostRows, (from < first ? first : end) - from);
        if (direct && from >= first) {
          decodeDirectly(cursor, (to.y + from - first) * rowBytes, rows, rowBytes, predictor, slab);
          continue;
        }
        cursor.read(slab, 0, rows, salvage);
        for (int i = 0; i < rows && from >= first; i++) {
          unpackRow(
              slab,
              i * rowBytes,
              plane,
              chunkTop + (from + i) * layout.rowsPerCodedRow(plane),
              span,
              to,
              predictor);
        }
      }
      if (chunks.includesPadding() && region.sourceY(to.y + to.height - 1) == layout.height() - 1) {
        cursor.drain(slab);
      }
    } finally {
      Buffers.release(slab);
      chunks.release(cursor, findings);
    }
  }

  private void decodeDirectly(
      ChunkCursor cursor, int start, int rows, int rowBytes, Predictor predictor, byte[] slab)
      throws IOException {
    boolean predicted = chunks.predictor() != Predictor.NONE;
    if (predicted && unpacker.fusesPredictor()) {
      cursor.read(slab, 0, rows, salvage);
      for (int at = 0; at < rows * rowBytes; at += rowBytes) {
        unpacker.accumulate(slab, at, start + at);
      }
      return;
    }
    cursor.read(unpacker.bytes(), start, rows, salvage);
    for (int at = start; predicted && at < start + rows * rowBytes; at += rowBytes) {
      predictor.undo(unpacker.bytes(), at);
    }
    unpacker.reorder(start, rows);
  }

  /** Unpacks those of a coded row's pixel rows that the region keeps. */
  private void unpackRow(
      byte[] slab,
      int start,
      int plane,
      int sourceY,
      Unpacker.Span span,
      Rectangle to,
      Predictor predictor) {
    int rows =
        Math.min(
            layout.rowsPerCodedRow(plane), layout.chunkHeight() - sourceY % layout.chunkHeight());
    int top = Math.max(to.y, region.rowsBefore(sourceY));
    int bottom = Math.min(to.y + to.height, region.rowsBefore((long) sourceY + rows));
    if (top < bottom) {
      predictor.undo(slab, start);
    }
    for (int y = top; y < bottom; y++) {
      unpacker.unpack(slab, start, plane, region.sourceY(y) - sourceY, span, y);
    }
  }
}
