package io.giftiff.cli;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads images, and so takes the flags for limits. */
abstract class ReadingCommand extends Subcommand {
  /** Help lists the limits after a command's own options. */
  private static final int LAST = 100;

  @Option(
      names = "--max-image-bytes",
      order = LAST,
      paramLabel = "N",
      description = "Limit one decoded image, as in 500m or 2g.")
  private @Nullable String imageBytes;

  @Option(
      names = "--max-pages",
      order = LAST,
      paramLabel = "N",
      description = "Limit a file's pages or frames.")
  private @Nullable String pages;

  @Option(
      names = "--max-composited-pixels",
      order = LAST,
      paramLabel = "N",
      description = "Limit an animation's pixels, over all frames.")
  private @Nullable String compositedPixels;

  @Option(
      names = "--max-metadata-bytes",
      order = LAST,
      paramLabel = "N",
      description = "Limit one page's metadata.")
  private @Nullable String metadataBytes;

  @Option(
      names = "--max-directory-depth",
      order = LAST,
      paramLabel = "N",
      description = "Limit how deeply TIFF directories nest.")
  private @Nullable String directoryDepth;

  @Option(
      names = "--max-stream-bytes",
      order = LAST,
      paramLabel = "N",
      description = "Limit what is read from a pipe.")
  private @Nullable String streamBytes;

  ReadingCommand(Console console) {
    super(console);
  }

  final Limits limits() {
    try {
      Limits limits = Limits.defaults();
      for (Limits.Kind kind : Limits.Kind.values()) {
        String given = given(kind);
        limits = given == null ? limits : limits.with(kind, Limits.parseAmount(given));
      }
      return limits;
    } catch (IllegalArgumentException e) {
      throw wrongCall(String.valueOf(e.getMessage()));
    }
  }

  private @Nullable String given(Limits.Kind kind) {
    return switch (kind) {
      case IMAGE_BYTES -> imageBytes;
      case PAGES -> pages;
      case COMPOSITED_PIXELS -> compositedPixels;
      case METADATA_BYTES -> metadataBytes;
      case DIRECTORY_DEPTH -> directoryDepth;
      case STREAM_BYTES -> streamBytes;
    };
  }

  /** The threads for a --threads option, which may be absent. */
  final Parallelism parallelism(@Nullable Integer threads) {
    if (threads != null && (threads < 1 || threads > 4096)) {
      throw wrongCall("--threads must be from 1 to 4096");
    }
    return threads == null ? Parallelism.defaults() : Parallelism.ofThreads(threads);
  }
}
