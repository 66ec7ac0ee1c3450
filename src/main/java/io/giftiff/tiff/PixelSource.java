package io.giftiff.tiff;

import io.giftiff.picture.Band;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.RasterPixels;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.write.Chunking;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import javax.imageio.ImageTypeSpecifier;

/**
 * The pixels of a page that a callback gives a part at a time, so that the page may be larger than
 * the heap.
 *
 * <p>The callback is asked for each pixel once, in reading order, on the thread that writes. If the
 * page is tiled, each area is one tile, cut off at the page's edges. Otherwise it is some whole
 * rows.
 */
public final class PixelSource {
  /** About how many samples a callback is asked for at once, if the page is in strips. */
  private static final int PART_SAMPLES = 1 << 20;

  /** Draws one part of a page. */
  public interface Painter {
    /** Fills the blank {@code image}, which stands for {@code area} of the page. */
    void paint(Rectangle area, BufferedImage image) throws IOException;
  }

  /** Computes one part of a page. */
  public interface Sampler {
    /**
     * Fills {@code samples}, which are zeros, with the pixels of {@code area}, row by row and with
     * their bands interleaved.
     */
    void fill(Rectangle area, double[] samples) throws IOException;
  }

  /** Makes the picture, once the tags and the options are known. */
  private interface Maker {
    Picture make(GivenPixels given, PageOptions options) throws IOException;
  }

  private final Maker maker;

  private PixelSource(Maker maker) {
    this.maker = maker;
  }

  /** A page that {@code painter} draws into images of {@code type}. */
  public static PixelSource ofImages(
      int width, int height, ImageTypeSpecifier type, Painter painter) {
    Dimension size = size(width, height);
    RasterPixels.Source source =
        area -> {
          BufferedImage image =
              Allocation.image(
                  type, area.width, area.height, Limits.defaults(), "a part of the page");
          painter.paint(new Rectangle(area), image);
          return image.getRaster();
        };
    return new PixelSource(
        (given, options) ->
            given.ofImage(
                ImagePictures.of(
                    type,
                    size,
                    options.compression(),
                    inParts(source, type.getSampleModel(), options)),
                type.getColorModel(),
                null));
  }

  /**
   * A page of numbers from {@code sampler}: gray, or RGB if there are three {@code bands} or more.
   * They are rounded to {@code type}, and one that lies outside its range fails the page.
   */
  public static PixelSource ofSamples(
      int width, int height, SampleType type, int bands, Sampler sampler) {
    Dimension size = size(width, height);
    if (bands < 1 || bands > Character.MAX_VALUE) {
      throw new IllegalArgumentException("a page has 1 to 65535 bands");
    }
    Photometric photometric = bands < 3 ? Photometric.BLACK_IS_ZERO : Photometric.RGB;
    Samples samples =
        Samples.uniform(
            photometric,
            NumberKind.valueOf(type.kind().name()),
            bands,
            type.bits(),
            new int[bands - photometric.colors()]);
    PixelFormat format = PixelFormat.of(samples);
    SampleModel model = Storage.exact(samples);
    RasterPixels.Source source = area -> Rasters.interleaved(sample(sampler, area, format, type));
    return new PixelSource(
        (given, options) ->
            given.ofSamples(
                Picture.ofRasters(size, format, 1, inParts(source, model, options)),
                model.getDataType()));
  }

  private static Band sample(Sampler sampler, Rectangle area, PixelFormat format, SampleType type)
      throws IOException {
    Band band = Band.blank(format, area.width, area.height);
    Allocation.requireFree(
        (long) Double.BYTES * band.rowLength() * area.height, "a tile of the page");
    double[] samples = new double[band.rowLength() * area.height];
    sampler.fill(new Rectangle(area), samples);
    double lowest = format.lowest(0);
    double highest = format.highest(0);
    for (int i = 0; i < samples.length && type.kind() != SampleType.Kind.FLOAT; i++) {
      if (!(samples[i] >= lowest - 0.5 && samples[i] - highest < 0.5)) {
        throw new IllegalArgumentException(samples[i] + " does not fit a sample of " + type);
      }
    }
    // As one long row, the band takes all of them in one call.
    new Band(format, band.pixelCount(), 1, band.samples()).setRow(0, samples);
    return band;
  }

  /**
   * Puts each area that the writer reads together from the tiles or rows of {@code parts}, in a
   * raster laid out like {@code model}.
   */
  private static RasterPixels.Source inParts(
      RasterPixels.Source parts, SampleModel model, PageOptions options) {
    Dimension tile = Chunking.tile(options);
    return area -> {
      WritableRaster whole =
          Allocation.raster(
              model, area.width, area.height, Limits.defaults(), "a part of the page");
      Dimension step =
          tile != null
              ? tile
              : new Dimension(
                  area.width, Math.max(1, PART_SAMPLES / area.width / model.getNumBands()));
      for (long y = 0; y < area.height; y += step.height) {
        for (long x = 0; x < area.width; x += step.width) {
          Rectangle part =
              new Rectangle(area.x + (int) x, area.y + (int) y, step.width, step.height)
                  .intersection(area);
          whole.setRect((int) x, (int) y, parts.read(part));
        }
      }
      return whole;
    };
  }

  private static Dimension size(int width, int height) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a page's width and height must be positive");
    }
    return new Dimension(width, height);
  }

  Picture picture(GivenPixels given, PageOptions options) throws IOException {
    return maker.make(given, options);
  }
}
