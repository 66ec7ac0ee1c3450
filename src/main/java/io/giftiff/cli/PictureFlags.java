package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that choose and change the pictures. */
final class PictureFlags {
  @Option(
      names = "--pages",
      paramLabel = "1,3-5",
      description = "Take these pages of each input; 2- runs to the end, and 9-1 backwards.")
  private @Nullable String pages;

  @Option(
      names = "--overview",
      paramLabel = "N",
      description = "Take this overview of each TIFF page; 1 is the largest.")
  private @Nullable Integer overview;

  @Option(names = "--crop", paramLabel = "WxH+X+Y", description = "Keep this area.")
  private @Nullable String crop;

  @Option(
      names = "--rotate",
      paramLabel = "DEGREES",
      description = "Rotate clockwise by 90, 180 or 270.")
  private @Nullable Integer rotate;

  @Option(
      names = "--resize",
      paramLabel = "SIZE",
      description = "Shrink to fit WxH, Wx or xH; or scale by N%%.")
  private @Nullable String resize;

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      completionCandidates = Filters.class,
      description =
          "Resize by area (default), or by nearest, which keeps palettes and class values.")
  private @Nullable String filter;

  @Option(
      names = "--background",
      paramLabel = "#RRGGBB",
      description = "Show this colour where a picture is transparent.")
  private @Nullable String background;

  @Option(
      names = "--stretch",
      description = "Stretch the contrast to the picture's own range of values.")
  private boolean stretch;

  @Option(
      names = "--threshold",
      paramLabel = "auto|N",
      description = "Make black and white, with grays above N of 255 as white.")
  private @Nullable String threshold;

  @Option(names = "--dpi", paramLabel = "N", description = "Set the resolution.")
  private @Nullable Double dpi;

  @Option(names = "--strip-metadata", description = "Keep only resolution and orientation.")
  private boolean stripMetadata;

  @Option(names = "--salvage", description = "Keep what can be read of a damaged image.")
  private boolean salvage;

  void applyTo(ConvertOptions options) {
    options.stretch(stretch).stripMetadata(stripMetadata).salvage(salvage);
    if (pages != null) {
      options.pages(pages);
    }
    if (overview != null) {
      options.overview(overview);
    }
    if (crop != null) {
      FlagValue area =
          FlagValue.of(
              crop,
              "(\\d{1,9})x(\\d{1,9})\\+(\\d{1,9})\\+(\\d{1,9})",
              "area such as 640x480+10+20");
      options.crop(area.number(3), area.number(4), area.number(1), area.number(2));
    }
    if (rotate != null) {
      options.rotate(rotate);
    }
    if (resize != null) {
      applyResize(resize, options);
    }
    if (filter != null) {
      options.filter(ConvertOptions.Filter.valueOf(new Filters().constant("--filter", filter)));
    }
    if (background != null) {
      options.background(rgb(background));
    }
    if ("auto".equalsIgnoreCase(threshold)) {
      options.autoThreshold();
    } else if (threshold != null) {
      options.threshold(
          FlagValue.of(threshold, "(\\d{1,9})", "threshold: give auto, or 0 to 255").number(1));
    }
    if (dpi != null) {

      options.dpi(dpi);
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

  private static void applyResize(String value, ConvertOptions options) {
    FlagValue size =
        FlagValue.of(
            value,
            "(?!x$)(\\d{1,9})?x(\\d{1,9})?|(\\d*\\.?\\d+)%",
            "size such as 640x480, 640x, x480 or 50%");
    if (size.group(3) != null) {
      options.resizeBy(Double.parseDouble(size.group(3)) / 100);
    } else if (size.group(1) == null) {
      options.resizeToHeight(size.number(2));
    } else if (size.group(2) == null) {
      options.resizeToWidth(size.number(1));
    } else {
      options.resize(size.number(1), size.number(2));
    }
  }

  static final class Filters extends Choices {
    Filters() {
      super("area", "nearest");
    }
  }
}
