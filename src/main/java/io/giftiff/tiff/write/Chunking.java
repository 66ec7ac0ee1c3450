package io.giftiff.tiff.write;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Layout;
import java.awt.Dimension;
import java.nio.ByteOrder;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** The one place that decides a page's strips or tiles and its predictor, or refuses them. */
public final class Chunking {
  /** Long enough that LZW's restarts cost little, and short enough to stay in cache. */
  static final int STRIP_BYTES = 1 << 18;

  /** Fax software, and PDFBox's CCITTFactory, take only pages of one strip. */
  private static final int FAX_STRIP_BYTES = 1 << 24;

  private static final int LARGEST_CHUNK = 1 << 30;

  /** The largest multiple of 16 that a JPEG's height can be. */
  private static final int MOST_JPEG_ROWS = 65_488;

  /** The memory that a chunk's offset and byte count take until the directory is written. */
  private static final int BYTES_PER_CHUNK_ENTRY = 32;

  /** The tiles of a pyramid, unless others are asked for. */
  private static final int PYRAMID_TILE = 256;

  private Chunking() {}

  /** The size of the tiles that {@code options} ask for, as it is written; null for strips. */
  public static @Nullable Dimension tile(PageOptions options) {
    Dimension asked = options.tile();
    if (asked == null) {
      return options.has(PageOptions.Flag.PYRAMID)
          ? new Dimension(PYRAMID_TILE, PYRAMID_TILE)
          : null;
    }
    return new Dimension((int) roundUp(asked.width), (int) roundUp(asked.height));
  }

  /**
   * How {@code options} cut a page of {@code size} into strips or tiles, with its {@code samples}
   * labelled as they will be stored.
   */
  public static Layout layout(Dimension size, Samples samples, PageOptions options, ByteOrder order)
      throws IIOException {
    requireHeld(options.compression(), samples);
    Dimension tile = tile(options);
    Layout layout =
        new Layout(
            size.width,
            size.height,
            tile == null ? size.width : tile.width,
            tile == null ? stripRows(size, samples, options) : tile.height,
            tile != null,
            options.has(PageOptions.Flag.PLANAR) && samples.count() > 1,
            options.has(PageOptions.Flag.WHITE_IS_ZERO) && canInvert(samples)
                ? samples.as(Photometric.WHITE_IS_ZERO)
                : samples,
            1,
            1,
            order);
    if (layout.chunkWidth() < 1 || layout.chunkHeight() < 1) {
      throw new IIOException("a tile's width and height must be positive");
    }
    return layout;
  }

  /** Whether {@link PageOptions.Flag#WHITE_IS_ZERO} has an effect on {@code samples}. */
  public static boolean canInvert(Samples samples) {
    return samples.photometric() == Photometric.BLACK_IS_ZERO
        && samples.count() == 1
        && samples.format() == NumberKind.UNSIGNED;
  }

  /**
   * Whether libtiff can undo {@code predictor}, a value of the Predictor tag, on {@code samples}.
   */
  public static boolean suits(long predictor, Samples samples) {
    return predictor == Predictor.FLOAT
        ? samples.format() == NumberKind.FLOAT && Predictor.suits(predictor, samples)
        : Predictor.isCommon(predictor, samples);
  }

  /** The rows that a strip gets when none are asked for, however few the page has. */
  public static int usualStripRows(long rowBits, Compression compression) {
    long stripBytes = compression.isFax() ? FAX_STRIP_BYTES : STRIP_BYTES;
    return (int) Math.max(1, stripBytes / Math.max(1, (rowBits + 7) / 8));
  }

  /** Whether the strips or tiles that options ask for can be encoded in this heap. */
  public static boolean fitsHeap(Picture picture, PageOptions options) throws IIOException {
    return fitsHeap(
        layout(picture.size(), picture.format().samples(), options, ByteOrder.BIG_ENDIAN));
  }

  private static boolean fitsHeap(Layout layout) {
    long most = Math.min(LARGEST_CHUNK, Runtime.getRuntime().maxMemory() / 6);
    return Allocation.product(layout.codedRowBytes(0), layout.chunkHeight()) <= most
        && layout.chunkCount() <= most / BYTES_PER_CHUNK_ENTRY;
  }

  /** Refuses a layout whose chunks could not be encoded in this heap. */
  static void requireRoom(Layout layout) throws IIOException {
    if (!fitsHeap(layout)) {
      throw new IIOException(
          "strips or tiles of "
              + layout.chunkWidth()
              + "x"
              + layout.chunkHeight()
              + " are too large, or too many, for the heap");
    }
  }

  /**
   * The predictor to use, or to try if it {@linkplain PredictorChoice#needsTrial needs a trial}, as
   * its tag's value.
   */
  static int predictor(Samples samples, PageOptions options) throws IIOException {
    if (!options.compression().takesPredictor()) {
      return Predictor.NONE;
    }
    int code =
        switch (options.predictor()) {
          case NONE -> Predictor.NONE;
          case HORIZONTAL -> Predictor.HORIZONTAL;
          case FLOAT -> Predictor.FLOAT;
          case COMPATIBLE -> samples.depth() == 8 ? Predictor.HORIZONTAL : Predictor.NONE;
          case AUTO ->
              samples.format() == NumberKind.FLOAT ? Predictor.FLOAT : Predictor.HORIZONTAL;
        };
    if (options.predictor().needsTrial()) {
      return suits(code, samples) && samples.photometric() != Photometric.PALETTE
          ? code
          : Predictor.NONE;
    }
    if (!suits(code, samples)) {
      throw new IIOException(
          code == Predictor.FLOAT
              ? "the float predictor needs float samples"
              : "the horizontal predictor needs samples of one depth: 8, 16, 32 or 64 bits");
    }
    return code;
  }

  private static void requireHeld(Compression compression, Samples samples) throws IIOException {
    if (!PageOptions.canHold(compression, samples)) {
      String reason =
          compression == Compression.JPEG
              ? "takes 1 to 4 samples of 8 bits, and no palette"
              : compression.isWritable()
                  ? "takes only images of one bit a pixel"
                  : "is read but not written";
      throw new IIOException(compression.title() + " compression " + reason);
    }
  }

  private static int stripRows(Dimension size, Samples samples, PageOptions options) {
    long rows =
        options.rowsPerStrip() > 0
            ? options.rowsPerStrip()
            : usualStripRows((long) size.width * samples.bitsPerPixel(), options.compression());
    if (options.compression() == Compression.JPEG) {
      rows = Math.min(roundUp(rows), MOST_JPEG_ROWS);
    }
    return (int) Math.min(rows, size.height);
  }

  /** Tiles and JPEG strips measure in multiples of 16. */
  private static long roundUp(long size) {
    return (size + 15) / 16 * 16;
  }
}
