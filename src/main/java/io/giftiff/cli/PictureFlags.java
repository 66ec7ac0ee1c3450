package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that choose the pictures, and change their size and orientation. */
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

  @Option(
      names = "--crop",
      paramLabel = "WxH[+X+Y]",
      description = "Keep this area; without X and Y, in the middle.")
  private @Nullable String crop;

  @Option(
      names = "--rotate",
      paramLabel = "DEGREES",
      description = "Rotate clockwise by 90, 180 or 270.")
  private @Nullable Integer rotate;

  @Option(
      names = "--flip",
      paramLabel = "DIRECTION",
      completionCandidates = Flips.class,
      description = "Mirror: horizontal or vertical.")
  private @Nullable String flip;

  @Option(
      names = "--resize",
      paramLabel = "SIZE",
      description = "Fit to WxH, Wx, xH, or N for NxN; or scale by N%%.")
  private @Nullable String resize;

  @Option(
      names = "--fit",
      paramLabel = "MODE",
      completionCandidates = Fits.class,
      description = "One of ${COMPLETION-CANDIDATES}. The default, shrink, never enlarges.")
  private @Nullable String fit;

  @Option(
      names = "--filter",
      paramLabel = "NAME",
      completionCandidates = Filters.class,
      description =
          "Resize by lanczos (default), area (default for TIFF and GIF), or nearest, which keeps palettes and class values.")
  private @Nullable String filter;

  @Option(names = "--salvage", description = "Keep what can be read of a damaged image.")
  private boolean salvage;

  void applyTo(ConvertOptions options) {
    options.salvage(salvage);
    if (pages != null) {
      options.pages(pages);
    }
    if (overview != null) {
      options.overview(overview);
    }
    if (crop != null) {
      applyCrop(crop, options);
    }
    if (flip != null) {
      options.flip(ConvertOptions.Flip.valueOf(new Flips().constant("--flip", flip)));
    }
    if (fit != null) {
      options.fit(ConvertOptions.Fit.valueOf(new Fits().constant("--fit", fit)));
      if (resize == null || resize.endsWith("%")) {
        throw new WrongCall("--fit needs --resize with a size such as 640x480");
      }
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
  }

  private static void applyCrop(String value, ConvertOptions options) {
    FlagValue area =
        FlagValue.of(
            value,
            "(\\d{1,9})x(\\d{1,9})(?:\\+(\\d{1,9})\\+(\\d{1,9}))?",
            "area such as 640x480 or 640x480+10+20");
    if (area.group(3) == null) {
      options.crop(area.number(1), area.number(2));
    } else {
      options.crop(area.number(3), area.number(4), area.number(1), area.number(2));
    }
  }

  private static void applyResize(String value, ConvertOptions options) {
    FlagValue size =
        FlagValue.of(
            value,
            "(?!x$)(\\d{1,9})?x(\\d{1,9})?|(\\d*\\.?\\d+)%|(\\d{1,9})",
            "size such as 640x480, 640x, x480, 128 or 50%");
    if (size.group(4) != null) {
      options.resize(size.number(4), size.number(4));
    } else if (size.group(3) != null) {
      options.resizeBy(size.decimal(3) / 100);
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
      super("lanczos", "area", "nearest");
    }
  }

  static final class Fits extends Choices {
    Fits() {
      super(namesOf(ConvertOptions.Fit.values()));
    }
  }

  static final class Flips extends Choices {
    Flips() {
      super(namesOf(ConvertOptions.Flip.values()));
    }
  }
}
