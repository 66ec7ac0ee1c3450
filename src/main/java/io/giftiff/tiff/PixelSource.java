package io.giftiff.tiff;

import io.giftiff.picture.Band;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.RasterPixels;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.write.ImagePictures;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import javax.imageio.ImageTypeSpecifier;

/**
 * The pixels of a page that a callback gives a part at a time, so that the page may be larger than
 * the heap.
 *
 * <p>The callback is asked for each pixel once, from the top down, on the thread that writes. An
 * area is some whole rows. In a tiled page it is whole rows of tiles, or one tile if a row of them
 * would not fit in the heap.
 */
public final class PixelSource {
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

  /** Makes the picture, for pixels that are written with some tags. */
  interface Maker {
    Picture make(GivenPixels given, Compression compression) throws IOException;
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
        (given, compression) ->
            given.ofImage(
                ImagePictures.of(type, size, compression, source), type.getColorModel(), null));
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
    Picture picture = Picture.stored(size, format, 1, area -> sample(sampler, area, format, type));
    return new PixelSource(
        (given, compression) -> given.ofSamples(picture, Storage.model(samples).getDataType()));
  }

  private static Band sample(Sampler sampler, Rectangle area, PixelFormat format, SampleType type)
      throws IOException {
    Band band = Band.blank(format, area.width, area.height);
    Allocation.requireFree(
        (long) Double.BYTES * band.rowLength() * area.height, "a part of the page");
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

  private static Dimension size(int width, int height) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a page's width and height must be positive");
    }
    return new Dimension(width, height);
  }

  Picture picture(GivenPixels given, Compression compression) throws IOException {
    return maker.make(given, compression);
  }
}
