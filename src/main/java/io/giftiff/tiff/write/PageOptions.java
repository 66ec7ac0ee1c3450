package io.giftiff.tiff.write;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Sampling;
import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.Page;
import java.awt.Dimension;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to store a page. ImageIO's params, {@code TiffOptions} and {@code ConvertOptions} all come
 * down to these.
 *
 * @param predictor has no effect under a compression that takes none
 * @param quality from 0 to 1, or NaN for the scheme's default
 * @param tile null for strips, or for the source's tiles if {@link StorageChoice} is asked; its
 *     sides are rounded up to multiples of 16
 * @param rowsPerStrip 0 leaves the choice to the writer; JPEG rounds it up to a multiple of 16
 * @param overviews how new overviews are made
 */
public record PageOptions(
    Compression compression,
    PredictorChoice predictor,
    float quality,
    @Nullable Dimension tile,
    int rowsPerStrip,
    Set<Flag> flags,
    Sampling overviews,
    Parallelism parallelism) {
  /** Departures from the usual way to store a page. */
  public enum Flag {
    /** Inverts black-is-zero gray and labels it white-is-zero, so that it looks the same. */
    WHITE_IS_ZERO,
    /** Stores each band in chunks of its own: PlanarConfiguration 2. */
    PLANAR,
    /** Fills each byte from its low bit: FillOrder 2. */
    LOW_BIT_FIRST,
    /** Codes most Group 3 rows against the row above: bit 0 of T4Options. */
    FAX_TWO_DIMENSIONAL,
    /** Ends each Group 3 end-of-line code on a byte boundary: bit 2 of T4Options. */
    FAX_FILL_BITS,
    /** Writes strips, even of a source in tiles. */
    STRIPS,
    /** Adds halved overviews down to one tile, in cloud-optimized order. */
    PYRAMID,
    /** Keeps the source's compression, and copies its strips or tiles where they will do. */
    KEEP,
    /** Copies a source's lossy data, since nobody has chosen the compression. */
    KEEP_LOSSY,
    /** Copies strips or tiles without first decoding them to see that they are sound. */
    TRUST,
    /** The picture gives each pixel only once, so nothing can be found out about it in advance. */
    READ_ONCE,
    /** Makes the file BigTIFF at any size, if this is its first page. */
    BIG_TIFF
  }

  /** The compression of a page for which nobody names one. */
  public static final Compression USUAL_COMPRESSION = Compression.LZW;

  public PageOptions {
    flags = Set.copyOf(flags);
  }

  /** Strips of the writer's choosing, with a predictor where the JDK's reader can undo it. */
  public static PageOptions of(Compression compression) {
    return new PageOptions(
        compression,
        PredictorChoice.COMPATIBLE,
        Float.NaN,
        null,
        0,
        Set.of(),
        Sampling.AREA,
        Parallelism.defaults());
  }

  /**
   * These options, changed to store an image as {@code stored} is, but without loss: in its own
   * tiles, and in its own compression if that is lossless and we write it, or else in Deflate.
   */
  PageOptions like(Page stored) throws IOException {
    Layout layout = stored.layout();
    Compression own = stored.chunks().compression();
    boolean exact = !own.isLossy() && canHold(own, layout.samples());
    boolean predicted = stored.directory().integer(Tags.PREDICTOR, 1) != 1;
    return withCompression(exact ? own : Compression.ZLIB)
        .withPredictor(
            !exact
                ? PredictorChoice.COMPATIBLE
                : predicted ? PredictorChoice.AUTO : PredictorChoice.NONE)
        .withTile(layout.tile())
        .with(Flag.PLANAR, layout.planar());
  }

  /** These options, but with Deflate if their compression would not keep {@code samples} exact. */
  PageOptions losslessFor(Samples samples) {
    boolean suits = !compression.isLossy() && canHold(compression, samples);
    return new PageOptions(
        suits ? compression : Compression.ZLIB,
        predictor == PredictorChoice.NONE ? predictor : PredictorChoice.COMPATIBLE,
        suits ? quality : Float.NaN,
        tile,
        0,
        Set.of(),
        overviews,
        parallelism);
  }

  /** The compression with the {@code code} of a {@code TiffCompression}. */
  public static Compression schemeOf(int code) {
    return Objects.requireNonNull(Compression.of(code));
  }

  /** Whether we can write {@code samples}, as they are, under {@code compression}. */
  public static boolean canHold(Compression compression, Samples samples) {
    if (compression == Compression.JPEG) {
      return samples.areUnsigned(8)
          && samples.count() <= 4
          && samples.photometric() != Photometric.PALETTE;
    }
    return compression.isWritable() && (!compression.isFax() || samples.bitsPerPixel() == 1);
  }

  /**
   * The page's {@code own} compression if we can write {@code samples} under it, or else the usual
   * one.
   */
  public static Compression inherited(@Nullable Compression own, Samples samples) {
    return own != null && canHold(own, samples) ? own : USUAL_COMPRESSION;
  }

  public boolean isFax() {
    return compression.isFax();
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** These options with {@code flag} turned on or off. */
  public PageOptions with(Flag flag, boolean on) {
    Set<Flag> changed = EnumSet.of(flag);
    changed.addAll(flags);
    if (!on) {
      changed.remove(flag);
    }
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, changed, overviews, parallelism);
  }

  public PageOptions withOverviews(Sampling overviews) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withCompression(Compression compression) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withPredictor(PredictorChoice predictor) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withQuality(float quality) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withTile(@Nullable Dimension tile) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withRowsPerStrip(int rowsPerStrip) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }

  public PageOptions withParallelism(Parallelism parallelism) {
    return new PageOptions(
        compression, predictor, quality, tile, rowsPerStrip, flags, overviews, parallelism);
  }
}
