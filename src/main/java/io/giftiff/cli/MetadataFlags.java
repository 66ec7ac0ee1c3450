package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that change the resolution and the tags. */
final class MetadataFlags {
  @Option(
      names = "--dpi",
      paramLabel = "N|XxY",
      description = "Set the resolution, or each axis's, as in 204x196.")
  private @Nullable String dpi;

  @Option(
      names = "--tag",
      paramLabel = "NAME=VALUE",
      description = "Set a tag, as in Artist=Ann; give it once for each.")
  private List<String> tags = new ArrayList<>();

  @Option(
      names = "--remove-tag",
      paramLabel = "NAME",
      split = ",",
      description = "Remove a tag, or a group: GPS, Exif, XMP, IPTC, Photoshop or GeoTIFF.")
  private List<String> removed = new ArrayList<>();

  @Option(
      names = "--strip-metadata",
      description = "Keep only the resolution, the orientation and the nodata value.")
  private boolean stripMetadata;

  void applyTo(ConvertOptions options) {
    options.stripMetadata(stripMetadata);
    if (dpi != null) {
      String number = "([-+]?\\d*\\.?\\d+(?:e[-+]?\\d+)?)";
      FlagValue dots =
          FlagValue.of(dpi, number + "(?:x" + number + ")?", "resolution such as 300 or 204x196");
      options.dpi(dots.decimal(1), dots.decimal(dots.group(2) == null ? 1 : 2));
    }
    removed.forEach(options::removeTag);
    for (String tag : tags) {
      FlagValue pair = FlagValue.of(tag, "(?s)([^=]+)=(.+)", "tag such as Artist=Ann");
      if (pair.group(2).contains("\ufffd")) {
        throw new WrongCall(
            "the value of " + pair.group(1) + " is no valid text in this locale; try LANG=C.UTF-8");
      }
      options.tag(pair.group(1), pair.group(2));
    }
  }
}
