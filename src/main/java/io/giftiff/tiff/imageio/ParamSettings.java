package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Sampling;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.WriteParam;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.FaxEncoder;
import io.giftiff.tiff.write.Chunking;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageOptions.Flag;
import io.giftiff.tiff.write.PredictorChoice;
import java.awt.Dimension;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.jspecify.annotations.Nullable;

/** Settles a page's options between a param, which comes first, and the page's metadata. */
record ParamSettings(ImageWriteParam param, GivenFields given) {
  private static final Dimension DEFAULT_TILE = new Dimension(256, 256);

  /** The compression that the param insists on, if it does. */
  @Nullable Compression chosenCompression() {
    int mode = compressionMode();
    if (mode == ImageWriteParam.MODE_COPY_FROM_METADATA) {
      return null;
    }
    String type = compressionType();
    if (type == null) {
      return mode == ImageWriteParam.MODE_DISABLED
          ? Compression.NONE
          : PageOptions.USUAL_COMPRESSION;
    }
    for (Compression scheme : Compression.values()) {
      if (type.equalsIgnoreCase(scheme.title())
          || type.equalsIgnoreCase("Exif " + scheme.title())) {
        return scheme;
      }
    }
    throw new IllegalArgumentException("unknown compression type " + type);
  }

  /** The param's compression, or else the metadata's, or else LZW. */
  Compression wantedCompression() {
    Compression chosen = chosenCompression();
    return chosen != null
        ? chosen
        : Objects.requireNonNullElse(given.compression(), PageOptions.USUAL_COMPRESSION);
  }

  /**
   * As {@link #wantedCompression}, but the metadata's counts only if it can hold {@code picture}.
   */
  Compression compressionFor(Picture picture) {
    return chosenCompression() != null
        ? wantedCompression()
        : PageOptions.inherited(wantedCompression(), picture.format().samples());
  }

  /** The tile size that the param insists on, if it does. */
  @Nullable Dimension chosenTile() {
    return tilingMode() == ImageWriteParam.MODE_EXPLICIT
        ? new Dimension(param.getTileWidth(), param.getTileHeight())
        : null;
  }

  /** The predictor that the param insists on, or else COMPATIBLE. */
  PredictorChoice chosenPredictor() {
    return param instanceof TiffWriteParam ours
        ? PredictorChoice.valueOf(ours.getPredictor().name())
        : PredictorChoice.COMPATIBLE;
  }

  /** Whether the param decides a field, so that the metadata's value does not count. */
  boolean overrules(int tag) {
    return switch (tag) {
      case Tags.COMPRESSION -> compressionMode() != ImageWriteParam.MODE_COPY_FROM_METADATA;
      case Tags.TILE_WIDTH, Tags.TILE_HEIGHT ->
          tilingMode() != ImageWriteParam.MODE_COPY_FROM_METADATA;
      case Tags.ROWS_PER_STRIP -> tile() != null || rowsPerStrip() == 0;
      case Tags.PREDICTOR -> chosenPredictor() != PredictorChoice.COMPATIBLE;
      default -> false;
    };
  }

  PageOptions of(Picture picture, Compression compression) throws IOException {
    PageOptions options =
        new PageOptions(
            compression,
            predictor(picture.format().samples()),
            compressionType() != null ? param.getCompressionQuality() : Float.NaN,
            tile(),
            rowsPerStrip(),
            flags(compression),
            Sampling.AREA,
            param instanceof WriteParam ours ? ours.getParallelism() : Parallelism.defaults());
    // Strips or tiles that were read from a file may be too large for this heap.
    if (given.isFromFile() && chosenTile() == null && !Chunking.fitsHeap(picture, options)) {
      return options.withRowsPerStrip(0).withTile(options.tile() == null ? null : DEFAULT_TILE);
    }
    return options;
  }

  private int compressionMode() {
    return param.canWriteCompressed()
        ? param.getCompressionMode()
        : ImageWriteParam.MODE_COPY_FROM_METADATA;
  }

  private @Nullable String compressionType() {
    return compressionMode() == ImageWriteParam.MODE_EXPLICIT ? param.getCompressionType() : null;
  }

  private int tilingMode() {
    return param.canWriteTiles() ? param.getTilingMode() : ImageWriteParam.MODE_COPY_FROM_METADATA;
  }

  private Set<Flag> flags(Compression compression) {
    Fields fields = given.fields();
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    // A fax is white-is-zero by custom, and its codes are shortest that way.
    Photometric usualGray =
        compression.isFax() ? Photometric.WHITE_IS_ZERO : Photometric.BLACK_IS_ZERO;
    if (fields.integer(Tags.PHOTOMETRIC, usualGray.code()) == Photometric.WHITE_IS_ZERO.code()) {
      flags.add(Flag.WHITE_IS_ZERO);
    }
    if (fields.integer(Tags.PLANAR_CONFIGURATION, 0)
        == BaselineTIFFTagSet.PLANAR_CONFIGURATION_PLANAR) {
      flags.add(Flag.PLANAR);
    }
    // Few readers expect FillOrder 2 outside faxes and uncompressed pages. So one that was read
    // from a file is dropped when the page gets any other new compression.
    boolean usual = compression.isFax() || compression == Compression.NONE;
    boolean inherited = given.isFromFile() && given.compression() != compression;
    boolean lowBitFirst =
        fields.integer(Tags.FILL_ORDER, 0) == BaselineTIFFTagSet.FILL_ORDER_RIGHT_TO_LEFT;
    if (lowBitFirst && (usual || !inherited)) {
      flags.add(Flag.LOW_BIT_FIRST);
    }
    if ((fields.integer(Tags.T4_OPTIONS, 0) & FaxEncoder.TWO_DIMENSIONAL) != 0) {
      flags.add(Flag.FAX_TWO_DIMENSIONAL);
    }
    if ((fields.integer(Tags.T4_OPTIONS, 0) & FaxEncoder.FILL_BITS) != 0) {
      flags.add(Flag.FAX_FILL_BITS);
    }
    return flags;
  }

  private PredictorChoice predictor(Samples samples) {
    long named = given.fields().integer(Tags.PREDICTOR, 0);
    if (overrules(Tags.PREDICTOR) || !Chunking.suits(named, samples)) {
      return chosenPredictor();
    }
    return PredictorChoice.of(named);
  }

  /** The param's or the metadata's tiles. Where the metadata gives one side, they are square. */
  private @Nullable Dimension tile() {
    if (tilingMode() != ImageWriteParam.MODE_COPY_FROM_METADATA) {
      return chosenTile();
    }
    int width = size(Tags.TILE_WIDTH);
    int height = size(Tags.TILE_HEIGHT);
    return width + height == 0
        ? null
        : new Dimension(width > 0 ? width : height, height > 0 ? height : width);
  }

  /**
   * The metadata's RowsPerStrip, or 0 if that is still what our default metadata held. Default
   * metadata is often made for a type of one pixel, whose strips would not suit the image.
   */
  private int rowsPerStrip() {
    Field bits = given.fields().get(Tags.BITS_PER_SAMPLE);
    Compression named = given.compression();
    int rows = size(Tags.ROWS_PER_STRIP);
    if (given.isFromFile() || bits == null || named == null) {
      return rows;
    }
    long rowBits = size(Tags.WIDTH) * Arrays.stream(bits.integers()).sum();
    return rows == Chunking.usualStripRows(rowBits, named) ? 0 : rows;
  }

  /** A field that counts pixels, or 0. The cap leaves room to round it up and to add two. */
  private int size(int tag) {
    return (int) Math.max(0, Math.min(Integer.MAX_VALUE / 4, given.fields().integer(tag, 0)));
  }
}
