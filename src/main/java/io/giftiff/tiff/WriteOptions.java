package io.giftiff.tiff;

import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.WriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.write.ImageContent;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PagePlan;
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
    return PageOptions.canHold(named, samples) ? named : Compression.LZW;
  }

  static PageOptions of(
      @Nullable ImageWriteParam param, Fields given, Compression compression, Samples samples) {
    boolean explicit =
        param != null
            && param.canWriteCompressed()
            && param.getCompressionMode() == ImageWriteParam.MODE_EXPLICIT
            && param.getCompressionType() != null;
    PageOptions options =
        PageOptions.of(compression)
            .withPredictor(predictor(param, given, samples))
            .withQuality(param != null && explicit ? param.getCompressionQuality() : Float.NaN)
            .withTile(tile(param, given))
            .withRowsPerStrip(
                (int) Math.min(Integer.MAX_VALUE, given.integer(Tags.ROWS_PER_STRIP, 0)))
            .withParallelism(
                param instanceof WriteParam ours ? ours.getParallelism() : Parallelism.defaults());
    if (given.integer(Tags.PHOTOMETRIC, compression.isFax() ? 0 : 1) == 0) {
      options = options.with(PageOptions.Flag.WHITE_IS_ZERO);
    }
    if ((given.integer(Tags.T4_OPTIONS, 0) & 1) != 0) {
      options = options.with(PageOptions.Flag.FAX_TWO_DIMENSIONAL);
    }
    if ((given.integer(Tags.T4_OPTIONS, 0) & 4) != 0) {
      options = options.with(PageOptions.Flag.FAX_FILL_BITS);
    }
    return options;
  }

  private static TiffWriteParam.Predictor predictor(
      @Nullable ImageWriteParam param, Fields given, Samples samples) {
    if (param instanceof TiffWriteParam ours
        && ours.getPredictor() != TiffWriteParam.Predictor.COMPATIBLE) {
      return ours.getPredictor();
    }
    long named = given.integer(Tags.PREDICTOR, 0);
    if (!PagePlan.suits(named, samples)) {
      return TiffWriteParam.Predictor.COMPATIBLE;
    }
    return switch ((int) named) {
      case Predictor.HORIZONTAL -> TiffWriteParam.Predictor.HORIZONTAL;
      case Predictor.FLOAT -> TiffWriteParam.Predictor.FLOAT;
      default -> TiffWriteParam.Predictor.NONE;
    };
  }

  /** An int raster does not say whether it is signed, so metadata that does is believed. */
  static PageContent withGivenSign(PageContent content, Fields given) {
    Samples samples = content.samples();
    boolean unsigned =
        samples.format() == Samples.Format.SIGNED
            && samples.depth() == Integer.SIZE
            && given.integer(Tags.BITS_PER_SAMPLE, 0) == Integer.SIZE
            && given.integer(Tags.SAMPLE_FORMAT, 1) == 1;
    return unsigned
        ? new PageContent(
            content.width(),
            content.height(),
            new Samples(
                samples.photometric(), Samples.Format.UNSIGNED, samples.bits(), samples.extras()),
            content.colorFields(),
            content.tileRows(),
            content.source())
        : content;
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
