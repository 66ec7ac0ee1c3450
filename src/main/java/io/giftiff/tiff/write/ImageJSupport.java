package io.giftiff.tiff.write;

import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Samples;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps an ImageJ stack to what ImageJ's own reader opens, or says that it is not. */
final class ImageJSupport {
  private static final Set<Compression> READABLE =
      Set.of(
          Compression.NONE,
          Compression.LZW,
          Compression.PACKBITS,
          Compression.ZLIB,
          Compression.DEFLATE);

  private final Consumer<String> warnings;
  private final Set<String> said = new HashSet<>();

  ImageJSupport(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * The options for one plane. ImageJ has no floating-point predictor, has the horizontal one only
   * for some samples and compressions, and takes the first plane's for all, so none is used.
   */
  PageOptions restrict(PageOptions options, Samples samples) {
    if (options.tile() != null) {
      warnUnreadable("tiles");
    }
    if (!READABLE.contains(options.compression())) {
      warnUnreadable(options.compression().title() + " compression");
    } else if (samples.depth() == 1 && options.compression() != Compression.NONE) {
      warnUnreadable("compressed samples of one bit");
    }
    boolean asked =
        options.predictor() != TiffWriteParam.Predictor.NONE && !PagePlan.triesPredictor(options);
    if (asked && options.compression().takesPredictor()) {
      warn("the predictor is left out, so that ImageJ can open its stack");
    }
    return options.withPredictor(TiffWriteParam.Predictor.NONE);
  }

  void warnUnreadable(String feature) {
    warn("ImageJ needs Bio-Formats to open a stack with " + feature);
  }

  private void warn(String message) {
    if (said.add(message)) {
      warnings.accept(message);
    }
  }
}
