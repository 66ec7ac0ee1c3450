package io.giftiff.tiff;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.WriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.write.ImageContent;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.Resolution;
import java.awt.Dimension;
import java.awt.image.ColorModel;
import java.awt.image.SampleModel;
import java.util.stream.Stream;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/** Settles a page's options between a param, which comes first, and the page's metadata. */
final class WriteOptions {
  private static final int DEFAULT_TILE = 256;

  private WriteOptions() {}

  /** The compression that a param insists on, if it does. */
  static @Nullable Compression chosen(@Nullable ImageWriteParam param) {
    int mode =
        param == null || !param.canWriteCompressed()
            ? ImageWriteParam.MODE_COPY_FROM_METADATA
            : param.getCompressionMode();
    if (param == null || mode == ImageWriteParam.MODE_COPY_FROM_METADATA) {
      return null;
    }
    String type = mode == ImageWriteParam.MODE_EXPLICIT ? param.getCompressionType() : null;
    if (type == null) {
      return mode == ImageWriteParam.MODE_DISABLED ? Compression.NONE : Compression.LZW;
    }
    return Stream.of(Compression.values())
        .filter(scheme -> scheme.title().equalsIgnoreCase(type.replace("Exif ", "")))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown compression type " + type));
  }

  /** The param's compression, or else the metadata's if it can hold the image, or else LZW. */
  static Compression compression(
      @Nullable ImageWriteParam param,
      Fields given,
      @Nullable ColorModel colors,
      SampleModel model) {
    Compression chosen = chosen(param);
    Compression named = Compression.of(given.integer(Tags.COMPRESSION, Compression.LZW.code()));
    if (chosen != null || named == null || !named.isWritable()) {
      return chosen != null ? chosen : Compression.LZW;
    }
    if (named != Compression.JPEG && !named.isFax()) {
      return named;
    }
    Samples samples = ImageContent.form(colors, model, named).samples();
    return (named.isFax()
            ? samples.bitsPerPixel() == 1
            : samples.areUnsigned(8) && samples.count() <= 4)
        ? named
        : Compression.LZW;
  }

  static PageOptions of(
      @Nullable ImageWriteParam param, Fields given, Compression compression, Samples samples) {
    boolean explicit =
        param != null
            && param.canWriteCompressed()
            && param.getCompressionMode() == ImageWriteParam.MODE_EXPLICIT
            && param.getCompressionType() != null;
    return new PageOptions(
        compression,
        predictor(param, given, samples),
        param != null && explicit ? param.getCompressionQuality() : Float.NaN,
        tile(param, given),
        param instanceof WriteParam ours ? ours.getParallelism() : Parallelism.defaults());
  }

  private static int predictor(@Nullable ImageWriteParam param, Fields given, Samples samples) {
    return switch (param instanceof TiffWriteParam ours
        ? ours.getPredictor()
        : TiffWriteParam.Predictor.COMPATIBLE) {
      case AUTO -> PageOptions.TRY_ANY;
      case NONE -> Predictor.NONE;
      case HORIZONTAL -> Predictor.HORIZONTAL;
      case FLOAT -> Predictor.FLOAT;
      case COMPATIBLE -> {
        long named = given.integer(Tags.PREDICTOR, 0);
        boolean holds =
            named == Predictor.FLOAT
                ? samples.format() == Samples.Format.FLOAT
                : Predictor.isCommon(named, samples);
        yield holds ? (int) named : PageOptions.TRY_COMPATIBLE;
      }
    };
  }

  private static @Nullable Dimension tile(@Nullable ImageWriteParam param, Fields given) {
    int mode =
        param == null || !param.canWriteTiles()
            ? ImageWriteParam.MODE_COPY_FROM_METADATA
            : param.getTilingMode();
    if (param != null && mode == ImageWriteParam.MODE_EXPLICIT) {
      return new Dimension(param.getTileWidth(), param.getTileHeight());
    }
    long width = given.integer(Tags.TILE_WIDTH, 0);
    long height = given.integer(Tags.TILE_HEIGHT, 0);
    if (mode != ImageWriteParam.MODE_COPY_FROM_METADATA || width < 1 || height < 1) {
      return null;
    }
    return Math.max(width, height) <= 1 << 13
        ? new Dimension((int) width, (int) height)
        : new Dimension(DEFAULT_TILE, DEFAULT_TILE);
  }

  /** The metadata's fields with the param's resolution. */
  static Fields fields(@Nullable ImageWriteParam param, Fields given) {
    if (param instanceof TiffWriteParam ours && ours.getDpiAcross() > 0) {
      Resolution.putDpi(given, ours.getDpiAcross(), ours.getDpiDown());
    }
    return given;
  }
}
