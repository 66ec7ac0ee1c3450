package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that change the bands and the colours. */
final class ColorFlags {
  @Option(
      names = "--bands",
      paramLabel = "3,2,1",
      description = "Keep these bands: one as gray, or three as red, green and blue.")
  private @Nullable String bands;

  @Option(
      names = "--stretch",
      description = "Stretch the contrast to the image's own range of values.")
  private boolean stretch;

  @Option(
      names = "--clip",
      paramLabel = "PERCENT",
      description = "Let --stretch ignore this share of the samples at each end.")
  private @Nullable String clip;

  @Option(
      names = "--background",
      paramLabel = "#RRGGBB",
      description = "Show this colour where an image is transparent.")
  private @Nullable String background;

  @Option(
      names = "--srgb",
      description = "Convert the colours to sRGB, and keep the other metadata.")
  private boolean srgb;

  @Option(names = "--gray", description = "Make colours gray.")
  private boolean gray;

  @Option(names = "--depth", paramLabel = "8", description = "Give every band 8 bits.")
  private @Nullable Integer depth;

  @Option(
      names = "--threshold",
      paramLabel = "auto|otsu|N",
      description =
          "Make black and white: by the paper around each pixel, at Otsu's one level, or with grays above N of 255 as white.")
  private @Nullable String threshold;

  void applyTo(ConvertOptions options) {
    options.stretch(stretch).srgb(srgb).gray(gray);
    if (bands != null) {
      options.bands(
          Stream.of(bands.split(",", -1))
              .mapToInt(
                  band ->
                      FlagValue.of(band.strip(), "\\d{1,9}", "band: give numbers such as 3,2,1")
                          .number(0))
              .toArray());
    }
    if (clip != null) {
      if (!stretch) {
        throw new WrongCall("--clip needs --stretch");
      }
      options.clip(
          FlagValue.of(clip, "(\\d*\\.?\\d+)%?", "percentage such as 2 or 0.5").decimal(1));
    }
    if (background != null) {
      options.background(rgb(background));
    }
    if (depth != null) {
      options.depth(depth);
    }
    if ("auto".equalsIgnoreCase(threshold)) {
      options.autoThreshold();
    } else if ("otsu".equalsIgnoreCase(threshold)) {
      options.otsuThreshold();
    } else if (threshold != null) {
      options.threshold(
          FlagValue.of(threshold, "\\d{1,9}", "threshold: give auto, otsu, or 0 to 255").number(0));
    }
  }

  /** A colour in hexadecimal, in full or in the short form of CSS, or black or white by name. */
  private static int rgb(String color) {
    String digits =
        switch (color.toLowerCase(Locale.ROOT)) {
          case "white" -> "fff";
          case "black" -> "000";
          default ->
              FlagValue.of(color, "#?(\\p{XDigit}{6}|\\p{XDigit}{3})", "colour such as '#102030'")
                  .group(1);
        };
    return HexFormat.fromHexDigits(
        digits.length() == 3 ? digits.replaceAll("\\w", "$0$0") : digits);
  }
}
