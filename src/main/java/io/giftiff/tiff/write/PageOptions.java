package io.giftiff.tiff.write;

import io.giftiff.plugin.Parallelism;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam.Predictor;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import java.awt.Dimension;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to store a page. A writer obeys these alone, and never the page's tags.
 *
 * @param predictor has no effect under a compression that takes none
 * @param quality from 0 to 1, or NaN for the scheme's default
 * @param tile null for strips; its sides are rounded up to multiples of 16
 * @param rowsPerStrip 0 leaves the choice to the writer; JPEG rounds it up to a multiple of 16
 */
public record PageOptions(
    Compression compression,
    Predictor predictor,
    float quality,
    @Nullable Dimension tile,
    int rowsPerStrip,
    Set<Flag> flags,
    Parallelism parallelism) {
  /** Departures from the usual way to store samples. */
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
    FAX_FILL_BITS
  }

  /** The compression of a page for which nobody names one. */
  public static final Compression USUAL_COMPRESSION = Compression.LZW;

  public PageOptions {
    flags = Set.copyOf(flags);
  }

  /** Strips of the writer's choosing, with a predictor where the JDK's reader can undo it. */
  public static PageOptions of(Compression compression) {
    return new PageOptions(
        compression, Predictor.COMPATIBLE, Float.NaN, null, 0, Set.of(), Parallelism.defaults());
  }

  /**
   * Options that store an image again as it is stored, but without loss: in its own tiles, and in
   * its own compression if that is lossless and we write it, or else in Deflate.
   */
  public static PageOptions like(Page stored) throws IOException {
    Layout layout = stored.layout();
    Compression own = stored.chunks().compression();
    boolean predicted = stored.directory().integer(Tags.PREDICTOR, 1) != 1;
    PageOptions options =
        of(own)
            .losslessFor(layout.samples())
            .withTile(
                layout.tiled() ? new Dimension(layout.chunkWidth(), layout.chunkHeight()) : null);
    if (layout.planar()) {
      options = options.with(Flag.PLANAR);
    }
    if (options.compression != own) {
      return options;
    }
    return options.withPredictor(predicted ? Predictor.AUTO : Predictor.NONE);
  }

  /** These options, but with Deflate where their compression would not keep some samples exact. */
  PageOptions losslessFor(Samples samples) {
    boolean suits = !compression.isLossy() && canHold(compression, samples);
    return new PageOptions(
        suits ? compression : Compression.ZLIB,
        predictor == Predictor.NONE ? predictor : Predictor.COMPATIBLE,
        suits ? quality : Float.NaN,
        tile,
        0,
        Set.of(),
        parallelism);
  }

  /** The scheme that a compression of the public API stands for. */
  public static Compression schemeOf(TiffCompression compression) {
    return Objects.requireNonNull(Compression.of(compression.code()));
  }

  /** Whether we can write some samples, as they are, under a compression. */
  public static boolean canHold(Compression compression, Samples samples) {
    if (compression == Compression.JPEG) {
      return samples.areUnsigned(8)
          && samples.count() <= 4
          && samples.photometric() != Photometric.PALETTE;
    }
    return compression.isWritable() && (!compression.isFax() || samples.bitsPerPixel() == 1);
  }

  /** A compression that a page inherits, if we can write its samples so; or else the usual one. */
  public static Compression inherited(@Nullable Compression own, Samples samples) {
    return own != null && canHold(own, samples) ? own : USUAL_COMPRESSION;
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  /** These options and one more flag. */
  public PageOptions with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, more, parallelism);
  }

  public PageOptions withCompression(Compression compression) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }

  public PageOptions withPredictor(Predictor predictor) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }

  public PageOptions withQuality(float quality) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }

  public PageOptions withTile(@Nullable Dimension tile) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }

  public PageOptions withRowsPerStrip(int rowsPerStrip) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }

  public PageOptions withParallelism(Parallelism parallelism) {
    return new PageOptions(compression, predictor, quality, tile, rowsPerStrip, flags, parallelism);
  }
}
