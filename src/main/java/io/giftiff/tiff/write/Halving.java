package io.giftiff.tiff.write;

import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One step down a pyramid. While a level is read to be written, its half is made and spooled, so
 * that each level, and the source above all, is read once.
 */
final class Halving implements Closeable {
  /** The pixels of one level, and their mask if they have one. */
  record Level(PageContent pixels, @Nullable PageContent mask) {
    int longerSide() {
      return Math.max(pixels.width(), pixels.height());
    }
  }

  private static final Samples ONE_BIT =
      Samples.uniform(Photometric.MASK, Samples.Format.UNSIGNED, 1, 1);

  /** Roughly the most that {@link #readAll} holds at once. */
  private static final long AREA_BITS = 64L << 20;

  private final Level level;
  private final Halver halver;
  private final SpooledRaster half;
  private final SpooledRaster mask;
  private final SpooledRaster halfMask;

  Halving(Level level, Halver halver) {
    PageContent pixels = level.pixels();
    int width = Halver.half(pixels.width());
    int height = Halver.half(pixels.height());
    this.level = level;
    this.halver = halver;
    this.half = new SpooledRaster(width, height, pixels.samples());
    this.mask =
        new SpooledRaster(
            pixels.width(),
            pixels.height(),
            level.mask() == null ? ONE_BIT : level.mask().samples());
    this.halfMask = new SpooledRaster(width, height, ONE_BIT);
  }

  /**
   * The level to write. Its pixels must all be read before its mask, in areas that begin at an even
   * row and at a column that is a multiple of 16.
   */
  Level whole() {
    return new Level(
        level.pixels().withSource(this::read),
        level.mask() == null ? null : mask.content(new Fields()));
  }

  /** Reads all pixels, for a level whose tiles are copied and not encoded. */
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

  /** The next level, once this one's pixels have been read. */
  Level half() {
    return new Level(
        half.content(level.pixels().colorFields()),
        level.mask() == null ? null : halfMask.content(new Fields()));
  }

  private Raster read(Rectangle area) throws IOException {
    Raster pixels = level.pixels().source().read(area);
    Raster valid = level.mask() == null ? null : level.mask().source().read(area);
    half.put(halver.halve(pixels, valid), area.x / 2, area.y / 2);
    if (valid != null) {
      mask.put(valid, area.x, area.y);
      halfMask.put(Halver.halveMask(valid, ONE_BIT), area.x / 2, area.y / 2);
    }
    return pixels;
  }

  @Override
  public void close() throws IOException {
    try (half;
        mask) {
      halfMask.close();
    }
  }
}
