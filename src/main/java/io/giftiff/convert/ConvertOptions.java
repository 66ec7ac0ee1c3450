package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.any.Writing;
import io.giftiff.format.gif.GifWriting;
import io.giftiff.format.gif.Timing;
import io.giftiff.gif.Dither;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.picture.Crop;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Rotate;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Step;
import io.giftiff.picture.Stretch;
import io.giftiff.picture.Threshold;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PredictorChoice;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Converter} does beyond changing the format. Each setter returns this object, and
 * throws {@link IllegalArgumentException} for a value out of range. A converter takes a copy.
 * Options for one output format are ignored by the others.
 */
public final class ConvertOptions implements Cloneable {
  /** TIFF's compressions. */
  public enum Compression {
    LZW,
    DEFLATE,
    ZSTD,
    PACKBITS,
    G3,
    G4,
    JPEG,
    NONE,
    /** Each page's own. A JPEG file goes into the TIFF without being encoded again. */
    KEEP
  }

  /** How a resize takes its pixels. */
  public enum Filter {
    /** The mean of the area under each new pixel. */
    AREA,
    /** The nearest old pixel, which keeps palettes and class values. */
    NEAREST
  }

  /** The steps on the pixels, in the order in which they are taken. */
  enum Stage {
    CROP,
    ROTATE,
    STRETCH,
    RESIZE,
    UPRIGHT,
    BACKGROUND,
    THRESHOLD
  }

  private static final int ANY_LENGTH = Integer.MAX_VALUE;

  @Nullable PageSelection pages;
  @Nullable Rectangle crop;
  Map<Stage, Step> steps = new EnumMap<>(Stage.class);
  @Nullable Dimension box;
  double mostScale = 1;
  Filter filter = Filter.AREA;

  double dpi;
  boolean stripsMetadata;
  boolean salvages;
  boolean overwrites;
  boolean appends;
  Limits limits = Limits.defaults();
  Parallelism parallelism = Parallelism.defaults();
  @Nullable TiffCompression compression;
  boolean keepsCompression;
  TiffWriteParam.Predictor predictor = TiffWriteParam.Predictor.AUTO;
  float quality = Float.NaN;
  @Nullable Dimension tile;
  boolean strips;
  boolean pyramid;
  boolean bigTiff;
  int colors = 256;
  Dither dither = Dither.FLOYD_STEINBERG;
  @Nullable Duration delay;
  OptionalInt loop = OptionalInt.empty();
  boolean playsOnce;
  double speed = 1;
  double fps;
  int lossy;
  long maxSize;
  boolean interlaces;

  private ConvertOptions() {}

  /** Every page at its size with its metadata; TIFF as LZW, though JPEG pages are copied. */
  public static ConvertOptions defaults() {
    return new ConvertOptions();
  }

  /**
   * Takes these pages of each input, such as "1,3-5", "2-" or "9-1". They count from 1, and in a
   * TIFF they count every directory, masks and overviews too.
   */
  public ConvertOptions pages(String selection) {
    pages = PageSelection.parse(selection);
    return this;
  }

  /** Keeps an area of each upright page. Pages are cropped, then rotated, then resized. */
  public ConvertOptions crop(int x, int y, int width, int height) {
    require(
        x >= 0 && y >= 0 && width > 0 && height > 0,
        "an area needs a positive size, and a corner that is not negative");
    crop = new Rectangle(x, y, width, height);
    return take(Stage.CROP, new Crop(crop));
  }

  /** Turns each upright page clockwise by a multiple of 90 degrees. */
  public ConvertOptions rotate(int degrees) {
    require(degrees % 90 == 0, "a rotation must be 90, 180 or 270 degrees");
    return take(
        Stage.ROTATE, degrees % 360 == 0 ? null : new Rotate(Math.floorMod(degrees / 90, 4)));
  }

  /** Shrinks each page to fit within a size, keeping its shape. Smaller pages stay as they are. */
  public ConvertOptions resize(int width, int height) {
    require(width > 0 && height > 0, "a size must be positive");
    box = new Dimension(width, height);
    mostScale = 1;
    return this;
  }

  /** Shrinks each page that is wider than this, keeping its shape. */
  public ConvertOptions resizeToWidth(int width) {
    return resize(width, ANY_LENGTH);
  }

  /** Shrinks each page that is higher than this, keeping its shape. */
  public ConvertOptions resizeToHeight(int height) {
    return resize(ANY_LENGTH, height);
  }

  /** Multiplies each page's sides by a factor of at most 100. Only this resize can enlarge. */
  public ConvertOptions resizeBy(double factor) {
    require(factor > 0 && factor <= 100, "a scale must be above 0% and at most 10000%");
    resize(ANY_LENGTH, ANY_LENGTH);
    mostScale = factor;
    return this;
  }

  /** Sets how a resize takes its pixels. */
  public ConvertOptions filter(Filter filter) {
    this.filter = Objects.requireNonNull(filter);
    return this;
  }

  /** Lays each page on a colour, such as 0x102030, so that nothing is transparent. */
  public ConvertOptions background(int rgb) {
    return take(Stage.BACKGROUND, new Flatten(rgb & 0xffffff));
  }

  /** Spreads each page's own range, or its stack's, from black to white. */
  public ConvertOptions stretch(boolean stretch) {
    return take(Stage.STRETCH, stretch ? new Stretch() : null);
  }

  /** Makes each page black and white: a gray above this level, from 0 to 255, becomes white. */
  public ConvertOptions threshold(int level) {
    require(level >= 0 && level <= 255, "a threshold must be from 0 to 255");
    return take(Stage.THRESHOLD, new Threshold(OptionalInt.of(level)));
  }

  /** Makes each page black and white, at the level that Otsu's method finds for it. */
  public ConvertOptions autoThreshold() {
    return take(Stage.THRESHOLD, new Threshold(OptionalInt.empty()));
  }

  /** Sets the resolution in dots per inch. The pixels do not change. */
  public ConvertOptions dpi(double dpi) {
    require(dpi > 0 && dpi <= 65_535, "the resolution must be above 0 and at most 65535");
    this.dpi = dpi;
    return this;
  }

  /**
   * Keeps no metadata but resolution, orientation and the no-data value. The colours of a page with
   * a profile are first converted to sRGB, except in a TIFF, whose samples stay as they are.
   */
  public ConvertOptions stripMetadata(boolean strip) {
    stripsMetadata = strip;
    return this;
  }

  /** Keeps what can be decoded of a damaged page, with a warning, instead of failing. */
  public ConvertOptions salvage(boolean salvage) {
    salvages = salvage;
    return this;
  }

  /** Allows an output file to be replaced. */
  public ConvertOptions overwrite(boolean overwrite) {
    overwrites = overwrite;
    return this;
  }

  /** Adds the pages to the end of an output TIFF file, if it exists. */
  public ConvertOptions append(boolean append) {
    appends = append;
    return this;
  }

  /** Sets the limits on inputs. */
  public ConvertOptions limits(Limits limits) {
    this.limits = Objects.requireNonNull(limits);
    return this;
  }

  /** Sets the threads to use. */
  public ConvertOptions parallelism(Parallelism parallelism) {
    this.parallelism = Objects.requireNonNull(parallelism);
    return this;
  }

  /** Sets TIFF's compression. G3 and G4 take only pages that are black and white. */
  public ConvertOptions compression(Compression compression) {
    keepsCompression = Objects.requireNonNull(compression) == Compression.KEEP;
    this.compression = keepsCompression ? null : TiffCompression.valueOf(compression.name());
    return this;
  }

  /** Sets TIFF's compression to any that the document API writes. */
  public ConvertOptions tiffCompression(TiffCompression compression) {
    this.compression = Objects.requireNonNull(compression);
    keepsCompression = false;
    return this;
  }

  /** Sets TIFF's predictor. */
  public ConvertOptions predictor(TiffWriteParam.Predictor predictor) {
    this.predictor = Objects.requireNonNull(predictor);
    return this;
  }

  /** Sets JPEG's quality, or Deflate's effort, from 1 to 100. */
  public ConvertOptions quality(int quality) {
    require(quality >= 1 && quality <= 100, "the quality must be from 1 to 100");
    this.quality = quality / 100f;
    return this;
  }

  /** Writes TIFF in tiles, whose sides are multiples of 16, and not in strips. */
  public ConvertOptions tile(int width, int height) {
    require(
        width > 0 && height > 0 && width % 16 == 0 && height % 16 == 0,
        "a tile's sides must be multiples of 16");
    tile = new Dimension(width, height);
    strips = false;
    return this;
  }

  /** Writes TIFF in strips, even from a page in tiles. A pyramid is always in tiles. */
  public ConvertOptions strips(boolean strips) {
    this.strips = strips;
    return this;
  }

  /** Writes TIFF in tiles, with halved overviews down to one tile, in cloud-optimized order. */
  public ConvertOptions pyramid(boolean pyramid) {
    this.pyramid = pyramid;
    return this;
  }

  /** Writes BigTIFF even if the file is small. */
  public ConvertOptions bigTiff(boolean big) {
    bigTiff = big;
    return this;
  }

  /** Sets the most colours in a GIF frame, from 2 to 256. */
  public ConvertOptions colors(int colors) {
    require(colors >= 2 && colors <= 256, "the number of colours must be from 2 to 256");
    this.colors = colors;
    return this;
  }

  /** Sets GIF's dither. */
  public ConvertOptions dither(Dither dither) {
    this.dither = Objects.requireNonNull(dither);
    return this;
  }

  /**
   * Sets how long every GIF frame shows. Otherwise frames keep their delays, and pages get 100 ms.
   */
  public ConvertOptions delay(Duration delay) {
    require(
        !delay.isNegative() && delay.compareTo(Duration.ofMillis(655_350)) <= 0,
        "a delay must be from 0 to 655350 ms");
    this.delay = delay;
    fps = 0;
    return this;
  }

  /**
   * Shows the input's frames at so many a second, in place of a {@link #delay}. Above 50, frames
   * are dropped so that the time holds in a browser.
   */
  public ConvertOptions fps(double fps) {
    require(fps >= 0.01 && fps <= 10_000, "a frame rate must be from 0.01 to 10000");
    this.fps = fps;
    delay = null;
    return this;
  }

  /** Plays a GIF so many times as fast. Frames are dropped so that none is under 20 ms. */
  public ConvertOptions speed(double speed) {
    require(speed >= 0.001 && speed <= 10_000, "a speed must be from 0.001 to 10000");
    this.speed = speed;
    return this;
  }

  /** Lets a GIF's pixels be a little off for a smaller file, from 0, the default, to 200. */
  public ConvertOptions lossy(int level) {
    require(
        level >= 0 && level <= GifOptimizer.MAX_LOSSY,
        "the lossy level must be from 0 to " + GifOptimizer.MAX_LOSSY);
    lossy = level;
    return this;
  }

  /**
   * Finds the best quality at which a GIF takes at most so many bytes. Its size and timing never
   * change; if it cannot fit, the conversion fails.
   */
  public ConvertOptions maxSize(long bytes) {
    require(bytes > 0, "a size in bytes must be positive");
    maxSize = bytes;
    return this;
  }

  /** Makes a GIF play once, whatever its input did. */
  public ConvertOptions playOnce() {
    loop = OptionalInt.empty();
    playsOnce = true;
    return this;
  }

  /**
   * Sets how often a GIF repeats; 0 is forever. Otherwise an animation keeps its count, and a new
   * one repeats forever.
   */
  public ConvertOptions loop(int repeats) {
    require(repeats >= 0 && repeats <= 65_535, "a loop count must be from 0 to 65535");
    loop = OptionalInt.of(repeats);
    playsOnce = false;
    return this;
  }

  /** Interlaces GIF frames. */
  public ConvertOptions interlace(boolean interlace) {
    interlaces = interlace;
    return this;
  }

  /** A copy that later changes to this one do not reach. */
  @Override
  public ConvertOptions clone() {
    try {
      ConvertOptions copy = (ConvertOptions) super.clone();
      copy.steps = new EnumMap<>(steps);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  ReadParam readParam() {
    ReadParam param = new ReadParam();
    param.setLimits(limits);
    param.setSalvage(salvages);
    param.setParallelism(parallelism);
    return param;
  }

  /** Sets the step of a stage; null leaves the stage out. */
  private ConvertOptions take(Stage stage, @Nullable Step step) {
    steps.compute(stage, (same, old) -> step);
    return this;
  }

  io.giftiff.tiff.compression.Compression scheme() {
    return compression == null
        ? PageOptions.USUAL_COMPRESSION
        : PageOptions.schemeOf(compression.code());
  }

  Writing writing(FileFormat format) {
    PageOptions tiff =
        PageOptions.of(scheme())
            .withPredictor(PredictorChoice.valueOf(predictor.name()))
            .withQuality(quality)
            .withTile(strips ? null : tile)
            .withOverviews(filter == Filter.NEAREST ? Sampling.FIRST_VALID : Sampling.AREA)
            .withParallelism(parallelism)
            .with(PageOptions.Flag.KEEP, keepsCompression)
            .with(PageOptions.Flag.KEEP_LOSSY, compression == null)
            .with(PageOptions.Flag.STRIPS, strips)
            .with(PageOptions.Flag.PYRAMID, pyramid)
            .with(PageOptions.Flag.BIG_TIFF, bigTiff);
    Timing timing = new Timing(delay, fps, speed, loop, playsOnce);
    boolean mayCopy = Steps.onPixels(this, format).isEmpty();
    GifWriting gif = new GifWriting(colors, dither, interlaces, lossy, maxSize, timing, mayCopy);
    return new Writing(tiff, gif, quality, parallelism);
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}
