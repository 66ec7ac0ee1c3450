package io.giftiff.tiff.write;

import io.giftiff.picture.Band;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Sampling;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.directory.Layout;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One step down a pyramid: it halves each area of a level that is read, and spools the result. */
final class Halving implements Closeable {
  /** Roughly the most that {@link #readAll} holds at once. */
  private static final long AREA_BITS = 64L << 20;

  /** The rows that are handed to another thread at once take about this much. */
  private static final int SLICE_BYTES = 1 << 19;

  /** Halved pixels and their mask, for the point {@code corner} of the next level. */
  private record Slice(Point corner, Band pixels, @Nullable Band mask) {}

  private final Picture level;
  private final Sampling sampling;
  private final SpooledPicture half;
  private final SpooledPicture halfMask;

  Halving(Picture level, Sampling wanted) {
    Samples samples = level.format().samples();
    boolean hasNoAverage =
        samples.photometric() == Photometric.PALETTE || samples.depth() == 1 || samples.areLongs();
    this.level = level;
    this.sampling = wanted == Sampling.AREA && hasNoAverage ? Sampling.COMMONEST : wanted;
    this.half = new SpooledPicture(halved(level.size()), level.format());
    this.halfMask = new SpooledPicture(halved(level.size()), PixelFormat.MASK);
  }

  /**
   * The level to write. It must be read in areas that begin at an even row, and at a column that is
   * a multiple of 16.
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
    Picture mask = level.meaning().mask();
    Raster pixels = level.readRaster(area);
    Raster valid = mask == null ? null : mask.readRaster(area);
    int rows = 2 * (int) Math.max(1, SLICE_BYTES / 2 / level.format().rowBytes(area.width));
    try (Pipeline<Slice> pipeline =
        new Pipeline<>(
            rows < area.height ? level.parallelism() : Parallelism.none(), this::spool)) {
      for (int y = 0; y < area.height; y += rows) {
        Rectangle slice = new Rectangle(0, y, area.width, Math.min(rows, area.height - y));
        pipeline.submit(
            3L * SLICE_BYTES,
            () ->
                halve(
                    new Point(area.x / 2, (area.y + slice.y) / 2),
                    padded(pixels, slice, level.format()),
                    valid == null ? null : padded(valid, slice, PixelFormat.MASK)));
      }
      pipeline.finish();
    }
    return pixels;
  }

  private Slice halve(Point corner, Picture pixels, @Nullable Picture mask) throws IOException {
    Dimension size = halved(pixels.size());
    Rectangle all = new Rectangle(size);
    return new Slice(
        corner,
        sampling.pixels(pixels.with(level.meaning().withMask(mask)), size).read(all),
        // A new pixel is valid if any that it stands for is.
        mask == null
            ? null
            : Sampling.FIRST_VALID.pixels(mask.with(Meaning.PLAIN.withNoData(0)), size).read(all));
  }

  private void spool(Slice slice) throws IOException {
    half.put(slice.pixels(), slice.corner());
    if (slice.mask() != null) {
      halfMask.put(slice.mask(), slice.corner());
    }
  }

  /**
   * A {@code slice} of {@code raster} with even sides: at an odd edge, the last row or column
   * stands twice.
   */
  private static Picture padded(Raster raster, Rectangle slice, PixelFormat format)
      throws IOException {
    Band band = Rasters.toBand(raster, slice, format);
    if (slice.width % 2 == 0 && slice.height % 2 == 0) {
      return Picture.of(band);
    }
    Band even = Band.blank(format, slice.width + slice.width % 2, slice.height + slice.height % 2);
    for (int y = 0; y < even.height(); y++) {
      int from = Math.min(y, slice.height - 1) * slice.width;
      band.copy(from, slice.width, even, y * even.width());
      band.copy(from + slice.width - 1, 1, even, (y + 1) * even.width() - 1);
    }
    return Picture.of(even);
  }

  private static Dimension halved(Dimension size) {
    return new Dimension(Layout.ceilDiv(size.width, 2), Layout.ceilDiv(size.height, 2));
  }

  @Override
  public void close() throws IOException {
    try (half) {
      halfMask.close();
    }
  }
}
