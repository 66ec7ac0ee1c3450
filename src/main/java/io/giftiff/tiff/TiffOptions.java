package io.giftiff.tiff;

import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.write.NewPage;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link TiffDocumentWriter} stores a page. An instance never changes: each method returns a
 * new one.
 */
public final class TiffOptions {
  private final PageOptions storage;
  private final @Nullable Point2D dpi;

  /** Null unless a pyramid is asked for. */
  private final @Nullable Overviews overviews;

  private final @Nullable Raster mask;

  /** How a pyramid's overviews are made. */
  public enum Overviews {

    /** From the average of the valid pixels. Palettes and 64-bit integers are never averaged. */
    AVERAGE,
    /** From the commonest valid pixel, for classes and labels. */
    COMMONEST,
    /** From the upper left pixel of each square of four, or else its first valid one. */
    NEAREST
  }

  private TiffOptions(
      PageOptions storage,
      @Nullable Point2D dpi,
      @Nullable Overviews overviews,
      @Nullable Raster mask) {
    this.storage = storage;
    this.dpi = dpi;
    this.overviews = overviews;
    this.mask = mask;
  }

  /** LZW in strips, with a predictor for 8-bit samples where a trial shows that it helps. */
  public static TiffOptions defaults() {
    return new TiffOptions(PageOptions.of(PageOptions.USUAL_COMPRESSION), null, null, null);
  }

  /** Sets the compression. A page whose samples it cannot hold is refused. */
  public TiffOptions compression(TiffCompression compression) {
    return with(storage.withCompression(PageOptions.schemeOf(compression)));
  }

  /** Sets JPEG's quality, which is 0.9 by default, or Deflate's effort; from 0 to 1. */
  public TiffOptions quality(float quality) {
    if (!(quality >= 0 && quality <= 1)) {
      throw new IllegalArgumentException("a quality must be from 0 to 1");
    }
    return with(storage.withQuality(quality));
  }

  /** Sets how samples are differenced before LZW, Deflate or Zstandard. */
  public TiffOptions predictor(TiffWriteParam.Predictor predictor) {
    return with(storage.withPredictor(Objects.requireNonNull(predictor)));
  }

  /** Asks for tiles. Their sides are rounded up to multiples of 16. */
  public TiffOptions tiles(int width, int height) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a tile's width and height must be positive");
    }
    return with(storage.withTile(new Dimension(width, height)));
  }

  /** Sets the threads that encoding may use. The bytes are the same on any number. */
  public TiffOptions parallelism(Parallelism parallelism) {
    return with(storage.withParallelism(Objects.requireNonNull(parallelism)));
  }

  /** Sets the resolution in dots per inch, in place of any in the tags. */
  public TiffOptions dpi(double dpi) {
    return dpi(dpi, dpi);
  }

  /** Sets a resolution that differs across and down, as a fax's does. */
  public TiffOptions dpi(double across, double down) {
    if (!(across > 0 && down > 0 && Double.isFinite(across + down))) {
      throw new IllegalArgumentException("a resolution must be positive");
    }
    return new TiffOptions(storage, new Point2D.Double(across, down), overviews, mask);
  }

  /**
   * Asks for halved overviews down to one tile, in cloud-optimized order. The tiles are 256 pixels
   * square unless {@link #tiles} says otherwise. Pixels wait in a temporary file until the finish.
   */
  public TiffOptions pyramid() {
    return pyramid(Overviews.AVERAGE);
  }

  /** Asks for a {@link #pyramid()} whose overviews are made in a given way. */
  public TiffOptions pyramid(Overviews overviews) {
    return new TiffOptions(storage, dpi, Objects.requireNonNull(overviews), mask);
  }

  /** Adds a mask: a raster of the page's size, whose first band is 0 where a pixel is not valid. */
  public TiffOptions mask(Raster valid) {
    return new TiffOptions(storage, dpi, overviews, Objects.requireNonNull(valid));
  }

  private TiffOptions with(PageOptions other) {
    return new TiffOptions(other, dpi, overviews, mask);
  }

  boolean hasMask() {
    return mask != null;
  }

  PageOptions storage() {
    return storage;
  }

  /** A change, and then the resolution that these options set. */
  Change applyTo(Change change) {
    return dpi == null ? change : change.withDpi(dpi.getX(), dpi.getY());
  }

  /** Gives a page of a size the mask and the pyramid that these options ask for. */
  void applyTo(NewPage page, Dimension size) {
    if (overviews != null) {
      page.pyramid().overviews(overviews);
    }
    Raster valid = mask;
    if (valid == null) {
      return;
    }
    if (!valid.getBounds().getSize().equals(size)) {
      throw new IllegalArgumentException(
          "a mask of %dx%d does not fit a page of %dx%d"
              .formatted(valid.getWidth(), valid.getHeight(), size.width, size.height));
    }
    Samples bit = Samples.uniform(Photometric.MASK, Samples.Format.UNSIGNED, 1, 1);
    page.mask(
        new PageContent(size.width, size.height, bit, new Fields(), 1, area -> bits(valid, area)));
  }

  private static Raster bits(Raster valid, Rectangle area) {
    WritableRaster bits =
        Raster.createPackedRaster(DataBuffer.TYPE_BYTE, area.width, area.height, 1, 1, null);
    double[] samples = new double[area.width];
    int[] row = new int[area.width];
    for (int y = 0; y < area.height; y++) {
      valid.getSamples(
          valid.getMinX() + area.x, valid.getMinY() + area.y + y, area.width, 1, 0, samples);
      Arrays.setAll(row, x -> samples[x] == 0 ? 0 : 1);
      bits.setPixels(0, y, area.width, 1, row);
    }
    return bits;
  }
}
