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
  private @Nullable String maxImageBytes;

  @Option(names = "--max-pages", paramLabel = "N", description = "Limit a file's pages or frames.")
  private @Nullable String maxPages;

  @Option(
      names = "--max-pixels",
      paramLabel = "N",
      description = "Limit the pixels decoded from one file; the default grows with its size.")
  private @Nullable String maxPixels;

  @Option(
      names = "--max-composited-pixels",
      paramLabel = "N",
      description = "Limit an animation's pixels, over all frames.")
  private @Nullable String maxCompositedPixels;

  @Option(
      names = "--max-metadata-bytes",
      paramLabel = "N",
      description = "Limit one page's metadata.")
  private @Nullable String maxMetadataBytes;

  @Option(
      names = "--max-directory-depth",
      paramLabel = "N",
      description = "Limit how deeply TIFF directories nest.")
  private @Nullable String maxDirectoryDepth;

  @Option(
      names = "--max-stream-bytes",
      paramLabel = "N",
      description = "Limit what is read from a pipe.")
  private @Nullable String maxStreamBytes;

  /** The value of the flag for the limit {@code kind}, if it was given. */
  @Nullable String given(Limits.Kind kind) {
    return switch (kind) {
      case IMAGE_BYTES -> maxImageBytes;
      case PAGES -> maxPages;
      case COMPOSITED_PIXELS -> maxCompositedPixels;
      case METADATA_BYTES -> maxMetadataBytes;
      case DIRECTORY_DEPTH -> maxDirectoryDepth;
      case STREAM_BYTES -> maxStreamBytes;
      case PIXELS -> maxPixels;
    };
  }
}
