package io.giftiff.convert;

import io.giftiff.convert.Steps.Stage;
import io.giftiff.gif.Dither;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Crop;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Rotate;
import io.giftiff.picture.Step;
import io.giftiff.picture.Stretch;
import io.giftiff.picture.Threshold;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageOptions.Flag;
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
  /** Another spelling of {@link TiffCompression} and {@link #keepCompression}. */
  public enum Compression {
    LZW,
    DEFLATE,
    ZSTD,
    PACKBITS,
    G3,
    G4,
    JPEG,
    NONE,
    KEEP
  }

  /** The resampling filter of a resize. */
  public enum Filter {
    /** The mean of the area under each new pixel. */
    AREA,
    /** The nearest old pixel, which keeps palettes and class values. */
    NEAREST
  }

  private static final int ANY_LENGTH = Integer.MAX_VALUE;

  @Nullable PageSelection pages;
  @Nullable Rectangle crop;
  Map<Stage, Step> steps = new EnumMap<>(Stage.class);
  @Nullable Dimension box;
  double mostScale = 1;
  Filter filter = Filter.AREA;

  @Nullable Resolution dpi;
  int overview;
  boolean stripsMetadata;
  boolean salvages;
  boolean overwrites;
  boolean appends;
  Limits limits = Limits.defaults();
  Parallelism parallelism = Parallelism.defaults();
  PageOptions tiff =
      PageOptions.of(PageOptions.USUAL_COMPRESSION)
          .withPredictor(PredictorChoice.AUTO)
          .with(Flag.KEEP_LOSSY, true);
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
   * Takes the pages of each input that {@code selection} lists, such as "1,3-5", "2-" or "9-1".
   * They count from 1. Masks and overviews are not pages, and each plane of a stack is one.
   */
  public ConvertOptions pages(String selection) {
    pages = PageSelection.parse(selection);
    return this;
  }

  /**
   * Takes the overview with the given {@code number} in place of each chosen TIFF page, with its
   * mask and its georeferencing. 1 is the largest. A page without that overview is an error.
   */
  public ConvertOptions overview(int number) {
    require(number >= 1, "overviews count from 1");
    overview = number;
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

  /** Rotates each upright page clockwise by {@code degrees}, a multiple of 90. */
  public ConvertOptions rotate(int degrees) {
    require(degrees % 90 == 0, "a rotation must be 90, 180 or 270 degrees");
    return take(
        Stage.ROTATE, degrees % 360 == 0 ? null : new Rotate(Math.floorMod(degrees / 90, 4)));
  }

  /**
   * Shrinks each page to fit within {@code width} by {@code height}, keeping its aspect ratio.
   * Smaller pages stay as they are.
   */
  public ConvertOptions resize(int width, int height) {
    require(width > 0 && height > 0, "a size must be positive");
    box = new Dimension(width, height);
    mostScale = 1;
    return this;
  }

  /** Shrinks each page that is wider than {@code width}, keeping its aspect ratio. */
  public ConvertOptions resizeToWidth(int width) {
    return resize(width, ANY_LENGTH);
  }

  /** Shrinks each page that is higher than {@code height}, keeping its aspect ratio. */
  public ConvertOptions resizeToHeight(int height) {
    return resize(ANY_LENGTH, height);
  }

  /**
   * Multiplies each page's sides by {@code factor}, which is at most 100. Only this resize can
   * enlarge.
   */
  public ConvertOptions resizeBy(double factor) {
    require(factor > 0 && factor <= 100, "a scale must be above 0% and at most 10000%");
    resize(ANY_LENGTH, ANY_LENGTH);
    mostScale = factor;
    return this;
  }

  /** Sets the resampling filter of a resize. */
  public ConvertOptions filter(Filter filter) {
    this.filter = Objects.requireNonNull(filter);
    return this;
  }

  /**
   * Composites each page over the colour {@code rgb}, such as 0x102030, so that nothing is
   * transparent.
   */
  public ConvertOptions background(int rgb) {
    return take(Stage.BACKGROUND, new Flatten(rgb & 0xffffff));
  }

  /**
   * Stretches the contrast, so that the lowest value of each page or stack is black and the highest
   * white.
   */
  public ConvertOptions stretch(boolean stretch) {
    return take(Stage.STRETCH, stretch ? new Stretch() : null);
  }

  /** Makes each page black and white: a gray above {@code level}, from 0 to 255, becomes white. */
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
    return dpi(dpi, dpi);
  }

  /**
   * Sets a resolution that differs {@code across} and {@code down} the stored rows, as a fax's
   * does.
   */
  public ConvertOptions dpi(double across, double down) {
    dpi = Resolution.dpi(across, down);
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

  /** Sets TIFF's compression. The three fax codes take only pages that are black and white. */
  public ConvertOptions compression(TiffCompression compression) {
    return store(
        tiff.withCompression(PageOptions.schemeOf(compression.code()))
            .with(Flag.KEEP, false)
            .with(Flag.KEEP_LOSSY, false));
  }

  /** Another spelling of {@link #compression(TiffCompression)} and {@link #keepCompression}. */
  public ConvertOptions compression(Compression compression) {
    return compression == Compression.KEEP
        ? keepCompression()
        : compression(TiffCompression.valueOf(compression.name()));
  }

  /** Another spelling of {@link #compression(TiffCompression)}. */
  public ConvertOptions tiffCompression(TiffCompression compression) {
    return compression(compression);
  }

  /**
   * Keeps each page's own compression. A JPEG file goes into the TIFF without being encoded again.
   */
  public ConvertOptions keepCompression() {
    return store(
        tiff.withCompression(PageOptions.USUAL_COMPRESSION)
            .with(Flag.KEEP, true)
            .with(Flag.KEEP_LOSSY, true));
  }

  /** Sets TIFF's predictor, which is {@code AUTO} by default. */
  public ConvertOptions predictor(TiffWriteParam.Predictor predictor) {
    return store(tiff.withPredictor(PredictorChoice.valueOf(predictor.name())));
  }

  /** Sets JPEG's quality, which is 0.9 by default, or Deflate's effort; from 0 to 1. */
  public ConvertOptions quality(float quality) {
    require(quality >= 0 && quality <= 1, "a quality must be from 0 to 1");
    return store(tiff.withQuality(quality));
  }

  /** As {@link #quality(float)}, but in {@code percent} from 1 to 100, as on the command line. */
  public ConvertOptions quality(int percent) {
    require(percent >= 1 && percent <= 100, "the quality must be from 1 to 100");
    return quality(percent / 100f);
  }

  /** Writes TIFF in tiles, and not in strips. Their sides are rounded up to multiples of 16. */
  public ConvertOptions tiles(int width, int height) {
    require(width > 0 && height > 0, "a tile's width and height must be positive");
    return store(tiff.withTile(new Dimension(width, height)).with(Flag.STRIPS, false));
  }

  /** Another spelling of {@link #tiles}. */
  public ConvertOptions tile(int width, int height) {
    return tiles(width, height);
  }

  /** Writes TIFF in strips, even from a page in tiles. A pyramid is always in tiles. */
  public ConvertOptions strips(boolean strips) {
    return store(tiff.with(Flag.STRIPS, strips));
  }

  /** Writes TIFF in tiles, with halved overviews down to one tile, in cloud-optimized order. */
  public ConvertOptions pyramid(boolean pyramid) {
    return store(tiff.with(Flag.PYRAMID, pyramid));
  }

  /** Writes BigTIFF even if the file is small. */
  public ConvertOptions bigTiff(boolean big) {
    return store(tiff.with(Flag.BIG_TIFF, big));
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
   * Shows the input's frames at {@code fps} frames a second, in place of a {@link #delay}. Above
   * 50, frames are dropped so that the total time is right in a browser.
   */
  public ConvertOptions fps(double fps) {
    require(fps >= 0.01 && fps <= 10_000, "a frame rate must be from 0.01 to 10000");
    this.fps = fps;
    delay = null;
    return this;
  }

  /** Plays a GIF {@code speed} times as fast. Frames are dropped so that none is under 20 ms. */
  public ConvertOptions speed(double speed) {
    require(speed >= 0.001 && speed <= 10_000, "a speed must be from 0.001 to 10000");
    this.speed = speed;
    return this;
  }

  /**
   * Lets a GIF's pixels change a little for a smaller file. The {@code level} is from 0, the
   * default, to 200.
   */
  public ConvertOptions lossy(int level) {
    require(
        level >= 0 && level <= GifOptimizer.MAX_LOSSY,
        "the lossy level must be from 0 to " + GifOptimizer.MAX_LOSSY);
    lossy = level;
    return this;
  }

  /**
   * Finds the best quality at which a GIF takes at most {@code bytes}. Its dimensions and timing
   * never change; if it cannot fit, the conversion fails.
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

  /** An independent copy of these options. */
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

  /** Sets the {@code step} of {@code stage}; null leaves the stage out. */
  private ConvertOptions take(Stage stage, @Nullable Step step) {
    steps.compute(stage, (same, old) -> step);
    return this;
  }

  private ConvertOptions store(PageOptions changed) {
    tiff = changed;
    return this;
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}
