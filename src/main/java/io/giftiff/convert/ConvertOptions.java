package io.giftiff.convert;

import io.giftiff.gif.Dither;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.TiffWriteParam;
import java.awt.Dimension;
import java.time.Duration;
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
    NONE
  }

  PageSelection pages = PageSelection.ALL;
  @Nullable Dimension box;
  double dpi;
  boolean stripsMetadata;
  boolean salvages;
  boolean overwrites;
  boolean appends;
  Limits limits = Limits.defaults();
  Parallelism parallelism = Parallelism.defaults();
  @Nullable Compression compression;
  TiffWriteParam.Predictor predictor = TiffWriteParam.Predictor.AUTO;
  float quality = Float.NaN;
  @Nullable Dimension tile;
  boolean bigTiff;
  int colors = 256;
  Dither dither = Dither.FLOYD_STEINBERG;
  @Nullable Duration delay;
  OptionalInt loop = OptionalInt.empty();
  boolean interlaces;

  private ConvertOptions() {}

  /** Every page at its size with its metadata; TIFF as LZW, though JPEG pages are copied. */
  public static ConvertOptions defaults() {
    return new ConvertOptions();
  }

  /** Takes these pages of each input, such as "1,3-5" or "2-". They count from 1. */
  public ConvertOptions pages(String selection) {
    pages = PageSelection.parse(selection);
    return this;
  }

  /** Shrinks each page to fit within a size, keeping its shape. Smaller pages stay as they are. */
  public ConvertOptions resize(int width, int height) {
    require(width > 0 && height > 0, "a size must be positive");
    box = new Dimension(width, height);
    return this;
  }

  /** Sets the resolution in dots per inch. The pixels do not change. */
  public ConvertOptions dpi(double dpi) {
    require(dpi > 0 && dpi <= 65_535, "the resolution must be above 0 and at most 65535");
    this.dpi = dpi;
    return this;
  }

  /** Keeps no metadata but resolution and orientation. */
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
    this.compression = Objects.requireNonNull(compression);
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
    return this;
  }

  /**
   * Sets how often a GIF repeats; 0 is forever. Otherwise an animation keeps its count, and a new
   * one repeats forever.
   */
  public ConvertOptions loop(int repeats) {
    require(repeats >= 0 && repeats <= 65_535, "a loop count must be from 0 to 65535");
    loop = OptionalInt.of(repeats);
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
      return (ConvertOptions) super.clone();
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

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}
