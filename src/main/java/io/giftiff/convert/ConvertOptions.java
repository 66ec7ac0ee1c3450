package io.giftiff.convert;

import io.giftiff.format.pdf.Paper;
import io.giftiff.gif.Dither;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageOptions.Flag;
import io.giftiff.tiff.write.PredictorChoice;
import java.awt.Dimension;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Converter} does beyond changing the format. Each setter returns this object, and
 * throws {@link IllegalArgumentException} for a value out of range. A converter takes a copy.
 * Options for one output format are ignored by the others.
 */
public final class ConvertOptions extends TimeOptions implements Cloneable {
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
    NEAREST,
    /** Lanczos 3, which is sharper than {@link #AREA} but overshoots at edges. */
    LANCZOS
  }

  /** How a page meets the size of a resize. */
  public enum Fit {
    /** It shrinks to lie within that size, and never grows. */
    SHRINK,
    /** It shrinks or grows to lie just within that size. */
    CONTAIN,
    /** It fills that size, and what is left over is cropped evenly. */
    COVER,
    /** As {@link #CONTAIN}, and then a margin makes up that size. */
    PAD,
    /** It takes that size, whatever its own aspect ratio. */
    EXACT
  }

  /** The direction in which a page is mirrored. */
  public enum Flip {
    /** Left and right change places. */
    HORIZONTAL,
    /** Top and bottom change places. */
    VERTICAL
  }

  boolean salvages;
  boolean overwrites;
  boolean appends;
  boolean skipsExisting;
  Limits limits = Limits.defaults();
  Parallelism parallelism = Parallelism.defaults();
  @Nullable VideoDecoder videoDecoder;
  PageOptions tiff =
      PageOptions.of(PageOptions.USUAL_COMPRESSION)
          .withPredictor(PredictorChoice.AUTO)
          .with(Flag.KEEP_LOSSY, true);
  List<TiffCompression> preferred = List.of();
  @Nullable Paper paper;
  boolean archival;
  int colors = 256;
  Dither dither = Dither.FLOYD_STEINBERG;

  int lossy;
  long maxSize;
  boolean interlaces;
  boolean fullFrames;

  private ConvertOptions() {}

  /** Every page at its size with its metadata; TIFF as LZW, though JPEG pages are copied. */
  public static ConvertOptions defaults() {
    return new ConvertOptions();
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

  /**
   * Leaves an output file that exists as it is, and goes on. That resumes a run, since files appear
   * whole or not at all.
   */
  public ConvertOptions skipExisting(boolean skip) {
    skipsExisting = skip;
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

  /**
   * Lets an input be an MP4, MOV, WebM, MKV or AVI file, which {@code decoder} then decodes. A
   * YUV4MPEG2 video needs none.
   */
  public ConvertOptions videoDecoder(VideoDecoder decoder) {
    videoDecoder = Objects.requireNonNull(decoder);
    return this;
  }

  /** Sets TIFF's compression. The three fax codes take only pages that are black and white. */
  public ConvertOptions compression(TiffCompression compression) {
    return compression(List.of(compression));
  }

  /**
   * Gives each TIFF page the first of the {@code choices} that suits it, or else the last. A fax
   * code suits black and white, and JPEG other pages of 8 bits without a palette.
   */
  public ConvertOptions compression(List<TiffCompression> choices) {
    require(!choices.isEmpty(), "name at least one compression");
    preferred = List.copyOf(choices.subList(0, choices.size() - 1));
    return store(
        tiff.withCompression(PageOptions.schemeOf(choices.get(preferred.size()).code()))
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
    preferred = List.of();
    return store(
        tiff.withCompression(PageOptions.USUAL_COMPRESSION)
            .with(Flag.KEEP, true)
            .with(Flag.KEEP_LOSSY, true));
  }

  /** Sets TIFF's predictor, which is {@code AUTO} by default. */
  public ConvertOptions predictor(TiffWriteParam.Predictor predictor) {
    return store(tiff.withPredictor(PredictorChoice.valueOf(predictor.name())));
  }

  /**
   * Sets JPEG's quality, which is 0.9 by default, or Deflate's effort; from 0 to 1. A PDF's gray
   * and colour pages then become JPEG.
   */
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

  /**
   * Fits each page of a PDF to a paper, and centres it.
   *
   * @param size "a3", "a4", "a5", "letter", "legal", or a width and height such as "297x210mm" in
   *     mm, cm or in
   */
  public ConvertOptions paper(String size) {
    paper = Paper.parse(size);
    return this;
  }

  /** Writes a PDF as PDF/A-2b, for archives. */
  public ConvertOptions pdfa(boolean pdfa) {
    archival = pdfa;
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
   * Lets a GIF's pixels change a little, where that makes the file smaller. The {@code level} is
   * from 0, the default, to 200.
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

  /** Writes every frame of a GIF whole, for displays that cannot draw one frame over another. */
  public ConvertOptions fullFrames(boolean full) {
    fullFrames = full;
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

  private ConvertOptions store(PageOptions changed) {
    tiff = changed;
    return this;
  }
}
