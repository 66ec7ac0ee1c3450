package io.giftiff.tiff.directory;

import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Allocation;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * How a page's samples are cut into chunks, which are its strips or tiles.
 *
 * <p>A chunk decodes to <em>coded rows</em>. One is a row of pixels, or of one plane's samples, but
 * under YCbCr subsampling it serves several rows of pixels.
 *
 * @param chromaStepX the horizontal chroma subsampling; 1 if a codec upsamples for us
 */
public record Layout(
    int width,
    int height,
    int chunkWidth,
    int chunkHeight,
    boolean tiled,
    boolean planar,
    Samples samples,
    int chromaStepX,
    int chromaStepY,
    ByteOrder order) {

  /** TIFF 6.0 section 15: each side of a tile is a multiple of this. */
  private static final int TILE_STEP = 16;

  /** The size that a band of rows aims at. */
  private static final long BAND_BYTES = 12 << 20;

  /** A strip or a row of tiles up to this size is never split between two bands. */
  private static final long LARGEST_STEP_BYTES = 32 << 20;

  /** Reads a page's layout. */
  public static Layout of(Directory directory) throws IOException {
    int width = size(directory, Tags.WIDTH);
    int height = size(directory, Tags.HEIGHT);
    if (directory.integer(Tags.IMAGE_DEPTH, 1) > 1) {
      throw directory.unsupported(Tags.IMAGE_DEPTH, "a volume (ImageDepth)");
    }
    Samples samples = SamplesParser.parse(directory);
    boolean tiled = directory.has(Tags.TILE_WIDTH) && directory.has(Tags.TILE_HEIGHT);
    int chunkWidth = tiled ? size(directory, Tags.TILE_WIDTH) : width;
    int chunkHeight = tiled ? size(directory, Tags.TILE_HEIGHT) : rowsPerStrip(directory, height);
    if (tiled && (chunkWidth % TILE_STEP != 0 || chunkHeight % TILE_STEP != 0)) {
      directory.report(
          TiffRule.TILE_SIZE,
          Tags.TILE_WIDTH,
          "tiles of " + chunkWidth + "x" + chunkHeight + " are no multiple of 16");
    }
    boolean planar =
        samples.count() > 1
            && directory.integer(Tags.PLANAR_CONFIGURATION, Codes.CHUNKY) == Codes.PLANAR;
    long compression = directory.compression();
    boolean subsampled =
        samples.photometric() == Photometric.YCBCR
            && (planar || compression != Codes.JPEG && compression != Codes.OLD_JPEG);
    int[] steps = subsampled ? chromaSteps(directory) : new int[] {1, 1};
    if (steps[0] * steps[1] > 1 && !planar && (samples.count() != 3 || !samples.isUniform())) {
      throw directory.unsupported(
          Tags.YCBCR_SUBSAMPLING, "subsampled YCbCr with extra samples or mixed depths");
    }
    return new Layout(
        width,
        height,
        chunkWidth,
        chunkHeight,
        tiled,
        planar,
        samples,
        steps[0],
        steps[1],
        directory.source().flavor().order());
  }

  /** The value of {@code tag}, a width or a height. It throws unless that is a positive int. */
  public static int size(Directory directory, int tag) throws IOException {
    long size = directory.integer(tag, 0);
    if (size < 1 || size > Integer.MAX_VALUE) {
      throw directory.error(
          TiffRule.BAD_LAYOUT,
          tag,
          TagSets.name(TagSets.PAGE, tag) + " is " + (directory.has(tag) ? size : "missing"));
    }
    return (int) size;
  }

  /** The page's YCbCrSubsampling, across and down. */
  public static int[] chromaSteps(Directory directory) throws IOException {
    long[] steps =
        directory.count(Tags.YCBCR_SUBSAMPLING) < 2
            ? new long[] {2, 2}
            : directory.integers(Tags.YCBCR_SUBSAMPLING, 2);
    for (long step : steps) {
      if (step != 1 && step != 2 && step != 4) {
        throw directory.error(
            TiffRule.BAD_LAYOUT, Tags.YCBCR_SUBSAMPLING, "YCbCrSubsampling cannot be " + step);
      }
    }
    return new int[] {(int) steps[0], (int) steps[1]};
  }

  private static int rowsPerStrip(Directory directory, int height) throws IOException {
    long rows = directory.integer(Tags.ROWS_PER_STRIP, height);
    if (rows == 0) {
      directory.report(
          TiffRule.ROWS_PER_STRIP_ZERO,
          Tags.ROWS_PER_STRIP,
          "RowsPerStrip is 0; one strip is assumed");
    }
    return rows < 1 ? height : (int) Math.min(rows, height);
  }

  /** The size of a tile, or null for strips. */
  public @Nullable Dimension tile() {
    return tiled ? new Dimension(chunkWidth, chunkHeight) : null;
  }

  public int planes() {
    return planar ? samples.count() : 1;
  }

  public int chunksAcross() {
    return ceilDiv(width, chunkWidth);
  }

  public int chunksDown() {
    return ceilDiv(height, chunkHeight);
  }

  public long chunkCount() {
    return Allocation.product((long) chunksAcross() * chunksDown(), planes());
  }

  /** The index of a chunk in the lists of offsets and byte counts. */
  public long chunkIndex(int plane, int column, int row) {
    long index = Allocation.product((long) plane * chunksDown() + row, chunksAcross());
    return index + Math.min(column, Long.MAX_VALUE - index);
  }

  /** "strip 3" or "tile 3", counting from 1, for messages. */
  public String chunkName(long index) {
    return (tiled ? "tile " : "strip ") + (index + 1);
  }

  /** The rows of pixels that a chunk stores: tiles are padded, the last strip is not. */
  private int storedRows(int row) {
    return tiled ? chunkHeight : Math.min(chunkHeight, height - row * chunkHeight);
  }

  public boolean isSubsampled(int plane) {
    return chromaStepX * chromaStepY > 1 && (!planar || plane == 1 || plane == 2);
  }

  /** The rows of pixels that one coded row serves. */
  public int rowsPerCodedRow(int plane) {
    return isSubsampled(plane) ? chromaStepY : 1;
  }

  /** The pixels, or blocks of subsampled pixels, in a coded row. */
  public int codedWidth(int plane) {
    return isSubsampled(plane) ? ceilDiv(chunkWidth, chromaStepX) : chunkWidth;
  }

  public long codedRowBytes(int plane) {
    return (codedWidth(plane) * unitBits(plane) + 7) / 8;
  }

  /** The bits of a pixel in a plane, or of a block of luma samples with its two chroma samples. */
  private long unitBits(int plane) {
    if (planar) {
      return samples.bits()[plane];
    }
    return isSubsampled(plane)
        ? ((long) chromaStepX * chromaStepY + 2) * samples.depth()
        : samples.bitsPerPixel();
  }

  public int codedRows(int plane, int row) {
    return ceilDiv(storedRows(row), rowsPerCodedRow(plane));
  }

  /**
   * How many rows to hold at once when going through the page: a few megabytes, and a multiple of
   * {@code step} unless that many rows are far larger. The heap's size plays no part, so that
   * output does not depend on it.
   */
  public int bandRows(int step) {
    long rowBytes = width * mostBitsInMemory() / 8 + 1;
    long rows = Math.max(1, BAND_BYTES / rowBytes);
    boolean stepFits = step > 0 && step <= LARGEST_STEP_BYTES / rowBytes;
    return (int) Math.min(height, stepFits ? Math.max(1, rows / step) * step : rows);
  }

  /** Unusual samples may each take an int in a raster, however few bits they have in the file. */
  private long mostBitsInMemory() {
    boolean alone =
        samples.count() == 1
            && samples.areUnsigned(samples.depth())
            && Integer.bitCount(samples.depth()) == 1;
    boolean whole =
        samples.photometric() != Photometric.PALETTE
            && (samples.areUnsigned(Byte.SIZE) || samples.areUnsigned(Short.SIZE));
    return alone || whole
        ? samples.bitsPerPixel()
        : (long) samples.count() * Math.max(Integer.SIZE, samples.depth());
  }

  public static int ceilDiv(int dividend, int divisor) {
    return (int) (((long) dividend + divisor - 1) / divisor);
  }
}
