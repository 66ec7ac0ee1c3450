package io.giftiff.tiff.write;

import io.giftiff.picture.Band;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Sampling;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.SpooledPicture;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One step down a pyramid: it halves each area of a level that is read, and spools the result. An
 * odd side is rounded up, and the new pixels span it exactly, since readers stretch an overview
 * over its page.
 */
final class Halving implements Closeable {
  /** Roughly the most that {@link #readAll} holds at once. */
  private static final long AREA_BITS = 64L << 20;

  /** The rows that are handed to another thread at once take about this much. */
  private static final int SLICE_BYTES = 1 << 19;

  /** Halved pixels and their mask, for the point {@code corner} of the next level. */
  private record Slice(Point corner, Band pixels, @Nullable Band mask) {}

  private final Picture level;
  private final Sampling sampling;
  private final MarginReader pixels;
  private final @Nullable MarginReader mask;
  private final SpooledPicture half;
  private final SpooledPicture halfMask;

  Halving(Picture level, Sampling wanted) {
    Samples samples = level.format().samples();
    boolean hasNoAverage =
        samples.photometric() == Photometric.PALETTE || samples.depth() == 1 || samples.areLongs();
    this.level = level;
    Picture valid = level.meaning().mask();
    this.pixels = new MarginReader(level);
    this.mask = valid == null ? null : new MarginReader(valid);
    this.sampling = wanted == Sampling.AREA && hasNoAverage ? Sampling.COMMONEST : wanted;
    this.half = new SpooledPicture(halved(level.size()), level.format());
    this.halfMask = new SpooledPicture(halved(level.size()), PixelFormat.MASK);
  }

  /**
   * The level to write. It must be read in reading order, in areas that begin at an even row, and
   * at a column that is a multiple of 16.
   */
  Picture whole() {
    return Picture.ofRasters(level.size(), level.format(), level.bandRows(), this::read);
  }

  /** Reads all pixels, for a level whose {@code tiles} are copied and not encoded. */
  void readAll(Layout tiles) throws IOException {
    long tileBits =
        (long) tiles.chunkWidth() * tiles.chunkHeight() * tiles.samples().bitsPerPixel();
    long columns = Math.max(1, AREA_BITS / tileBits) * tiles.chunkWidth();
    for (long y = 0; y < tiles.height(); y += tiles.chunkHeight()) {
      int height = (int) Math.min(tiles.chunkHeight(), tiles.height() - y);
      for (long x = 0; x < tiles.width(); x += columns) {
        read(new Rectangle((int) x, (int) y, (int) Math.min(columns, tiles.width() - x), height));
      }
    }
  }

  /** The next level, once all of this one has been read. */
  Picture half() {
    return half.picture()
        .with(Meaning.PLAIN.withMask(level.meaning().mask() == null ? null : halfMask.picture()));
  }

  private Raster read(Rectangle area) throws IOException {
    Raster raster = pixels.read(area);
    if (mask != null) {
      mask.read(area);
    }
    int rows = 2 * (int) Math.max(1, SLICE_BYTES / 2 / level.format().rowBytes(area.width));
    try (Pipeline<Slice> pipeline =
        new Pipeline<>(
            rows < area.height ? level.parallelism() : Parallelism.none(), this::spool)) {
      for (int y = 0; y < area.height; y += rows) {
        int top = y;
        pipeline.submit(
            3L * SLICE_BYTES, () -> halve(area, top, Math.min(rows, area.height - top)));
      }
      pipeline.finish();
    }
    return raster;
  }

  /**
   * Halves {@code rows} rows of the {@code area} that was last read, from its row {@code top} on.
   */
  private Slice halve(Rectangle area, int top, int rows) throws IOException {
    Rectangle target =
        new Rectangle(
            new Point(area.x / 2, (area.y + top) / 2), halved(new Dimension(area.width, rows)));
    MarginReader.Part old = pixels.slice(top, rows);
    Picture valid = mask == null ? null : mask.slice(top, rows).pixels();
    Dimension size = halved(level.size());
    return new Slice(
        target.getLocation(),
        sampling
            .pixels(
                old.pixels().with(level.meaning().withMask(valid)),
                old.corner(),
                level.size(),
                size)
            .read(target),
        // A new pixel is valid if any that it stands for is.
        valid == null
            ? null
            : Sampling.FIRST_VALID
                .pixels(valid.with(Meaning.PLAIN.withNoData(0)), old.corner(), level.size(), size)
                .read(target));
  }

  private void spool(Slice slice) throws IOException {
    half.put(slice.pixels(), slice.corner());
    if (slice.mask() != null) {
      halfMask.put(slice.mask(), slice.corner());
    }
  }

  private static Dimension halved(Dimension size) {
    return new Dimension(Layout.ceilDiv(size.width, 2), Layout.ceilDiv(size.height, 2));
  }

  @Override
  public void close() throws IOException {
    try (half;
        pixels;
        mask) {
      halfMask.close();
    }
  }
}
