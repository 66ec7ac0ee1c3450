package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.gif.Dither;
import io.giftiff.text.Amounts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} for GIF outputs. */
final class GifFlags {

  @Option(
      names = "--lossy",
      paramLabel = "N",
      description = "Trade quality for size, 0 to 200; 30 suits video.")
  int lossy;

  @Option(
      names = "--max-size",
      paramLabel = "BYTES",
      description = "Find the best quality within this size, as in 500k or 2m.")
  @Nullable String maxSize;

  @Option(names = "--colors", paramLabel = "N", description = "At most N colours, 2 to 256.")
  private @Nullable Integer colors;

  @Option(
      names = "--dither",
      paramLabel = "NAME",
      completionCandidates = Dithers.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String dither;

  @Option(names = "--interlace", description = "Interlace the rows.")
  private boolean interlace;

  @Option(
      names = "--full-frames",
      description = "Write every frame whole, for displays that cannot composite.")
  private boolean fullFrames;

  void applyTo(ConvertOptions options) {
    options.interlace(interlace).fullFrames(fullFrames);
    options.lossy(lossy);
    if (maxSize != null) {
      options.maxSize(Amounts.parse(maxSize));
    }
    if (colors != null) {
      options.colors(colors);
    }
    if (dither != null) {
      options.dither(Dither.valueOf(new Dithers().constant("--dither", dither)));
    }
  }

  static final class Dithers extends Choices {
    Dithers() {
      super("floyd-steinberg", "ordered", "none");
    }
  }
}
