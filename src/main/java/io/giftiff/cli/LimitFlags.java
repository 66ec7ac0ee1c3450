package io.giftiff.cli;

import io.giftiff.plugin.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that raise or lower the {@link Limits}. */
final class LimitFlags {
  @Option(
      names = "--max-image-bytes",
      paramLabel = "N",
      description = "Limit one decoded image, as in 500m or 2g.")
  private @Nullable String imageBytes;

  @Option(names = "--max-pages", paramLabel = "N", description = "Limit a file's pages or frames.")
  private @Nullable String pages;

  @Option(
      names = "--max-composited-pixels",
      paramLabel = "N",
      description = "Limit an animation's pixels, over all frames.")
  private @Nullable String compositedPixels;

  @Option(
      names = "--max-metadata-bytes",
      paramLabel = "N",
      description = "Limit one page's metadata.")
  private @Nullable String metadataBytes;

  @Option(
      names = "--max-directory-depth",
      paramLabel = "N",
      description = "Limit how deeply TIFF directories nest.")
  private @Nullable String directoryDepth;

  @Option(
      names = "--max-stream-bytes",
      paramLabel = "N",
      description = "Limit what is read from a pipe.")
  private @Nullable String streamBytes;

  /** The value of the flag for a limit, if it was given. */
  @Nullable String given(Limits.Kind kind) {
    return switch (kind) {
      case IMAGE_BYTES -> imageBytes;
      case PAGES -> pages;
      case COMPOSITED_PIXELS -> compositedPixels;
      case METADATA_BYTES -> metadataBytes;
      case DIRECTORY_DEPTH -> directoryDepth;
      case STREAM_BYTES -> streamBytes;
    };
  }
}
