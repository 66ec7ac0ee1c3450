package io.giftiff.tiff;

import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.SetResolution;
import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageOptions.Flag;
import io.giftiff.tiff.write.PredictorChoice;
import java.awt.Dimension;
import java.awt.image.Raster;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link TiffDocumentWriter} stores a page. An instance never changes: each method returns a
 * new one.
 */
public final class TiffOptions {
  private final PageOptions storage;
  private final @Nullable Resolution dpi;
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

  private TiffOptions(PageOptions storage, @Nullable Resolution dpi, @Nullable Raster mask) {
    this.storage = storage;
    this.dpi = dpi;
    this.mask = mask;
  }

  /**
   * LZW, with a predictor for 8-bit samples where a trial shows that it helps. A page keeps its
   * tiles, and anything else gets strips.
   */
  public static TiffOptions defaults() {
    return new TiffOptions(PageOptions.of(PageOptions.USUAL_COMPRESSION), null, null);
  }

  /** Sets the compression. A page whose samples it cannot hold is refused. */
  public TiffOptions compression(TiffCompression compression) {
    return with(storage.withCompression(PageOptions.schemeOf(compression.code())));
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
    return with(storage.withPredictor(PredictorChoice.valueOf(predictor.name())));
  }

  /** Asks for tiles. Their sides are rounded up to multiples of 16. */
  public TiffOptions tiles(int width, int height) {
    if (width < 1 || height < 1) {
      throw new IllegalArgumentException("a tile's width and height must be positive");
    }
    return with(storage.withTile(new Dimension(width, height)).with(Flag.STRIPS, false));
  }

  /** Asks for strips, even of a page in tiles. A pyramid is always in tiles. */
  public TiffOptions strips() {
    return with(storage.withTile(null).with(Flag.STRIPS, true));
  }

  /** Sets the threads that encoding may use. The bytes are the same on any number. */
  public TiffOptions parallelism(Parallelism parallelism) {
    return with(storage.withParallelism(Objects.requireNonNull(parallelism)));
  }

  /** Sets the resolution in dots per inch, in place of any in the tags. */
  public TiffOptions dpi(double dpi) {
    return dpi(dpi, dpi);
  }

  /** Sets a resolution that differs {@code across} and {@code down}, as a fax's does. */
  public TiffOptions dpi(double across, double down) {
    return new TiffOptions(storage, Resolution.dpi(across, down), mask);
  }

  /**
   * Asks for halved overviews down to one tile, in cloud-optimized order. The tiles are 256 pixels
   * square unless {@link #tiles} says otherwise. Pixels wait in a temporary file until the finish.
   */
  public TiffOptions pyramid() {
    return pyramid(Overviews.AVERAGE);
  }

  /** Asks for a {@link #pyramid()} whose {@code overviews} are made in a given way. */
  public TiffOptions pyramid(Overviews overviews) {
    Sampling sampling =
        switch (overviews) {
          case AVERAGE -> Sampling.AREA;
          case COMMONEST -> Sampling.COMMONEST;
          case NEAREST -> Sampling.FIRST_VALID;
        };
    return with(storage.withOverviews(sampling).with(Flag.PYRAMID, true));
  }

  /**
   * Adds the mask {@code valid}: a raster of the page's size, whose first band is 0 where a pixel
   * is not valid.
   */
  public TiffOptions mask(Raster valid) {
    return new TiffOptions(storage, dpi, Objects.requireNonNull(valid));
  }

  private TiffOptions with(PageOptions other) {
    return new TiffOptions(other, dpi, mask);
  }

  PageOptions storage() {
    return storage;
  }

  /** The {@code picture} with the resolution and the mask that these options set. */
  Picture applyTo(Picture picture) {
    Picture result = dpi == null ? picture : new SetResolution(dpi).apply(picture);
    if (mask == null) {
      return result;
    }
    if (!mask.getBounds().getSize().equals(picture.size())) {
      throw new IllegalArgumentException(
          "a mask of %dx%d does not fit a page of %dx%d"
              .formatted(mask.getWidth(), mask.getHeight(), picture.width(), picture.height()));
    }
    return result.with(result.meaning().withMask(ImagePictures.of(mask, null).asMask()));
  }
}
