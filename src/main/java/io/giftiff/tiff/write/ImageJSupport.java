package io.giftiff.tiff.write;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

  /** The first plane's fields. ImageJ takes its compression and predictor for every plane's. */
  private @Nullable Fields first;

  ImageJSupport(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Notes how the file's first plane is stored. */
  void follow(Fields firstPlane) {
    first = firstPlane;
  }

  /** Whether a stored plane is coded as the first one is. */
  boolean allowsCopy(Directory plane) throws IOException {
    return first == null
        || (plane.integer(Tags.COMPRESSION, 1) == first.integer(Tags.COMPRESSION, 1)
            && plane.integer(Tags.PREDICTOR, 1) == first.integer(Tags.PREDICTOR, 1));
  }

  /**
   * The options for one plane. ImageJ has no floating-point predictor, and has the horizontal one
   * only for some samples and compressions, so a new stack gets none.
   */
  PageOptions restrict(PageOptions asked, Samples samples) {
    PageOptions options = likeFirstPlane(asked.withPredictor(PredictorChoice.NONE), samples);
    if (options.tile() != null) {
      warnUnreadable("tiles");
    }
    if (!READABLE.contains(options.compression())) {
      warnUnreadable(options.compression().title() + " compression");
    } else if (samples.depth() == 1 && options.compression() != Compression.NONE) {
      warnUnreadable("compressed samples of one bit");
    }
    if (asked.predictor() != options.predictor()
        && asked.predictor() != PredictorChoice.NONE
        && !asked.predictor().needsTrial()
        && options.compression().takesPredictor()) {
      warn("the predictor is left out, so that ImageJ can open its stack");
    }
    return options;
  }

  private PageOptions likeFirstPlane(PageOptions options, Samples samples) {
    Compression stack = first == null ? null : Compression.of(first.integer(Tags.COMPRESSION, 1));
    if (first == null || stack == null || !READABLE.contains(stack)) {
      return options;
    }
    if (stack != options.compression()) {
      warn("the pages get the first one's compression, so that ImageJ can open its stack");
    }
    long predictor = first.integer(Tags.PREDICTOR, 1);
    return options
        .withCompression(stack)
        .withPredictor(
            Chunking.suits(predictor, samples)
                ? PredictorChoice.of(predictor)
                : PredictorChoice.NONE);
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
