package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Format;
import io.giftiff.gif.Dither;
import io.giftiff.tiff.TiffWriteParam;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that become {@link ConvertOptions}. */
final class ConvertFlags {
  @Option(
      names = "--pages",
      paramLabel = "1,3-5",
      description = "Take these pages of each input; 2- means to the end.")
  private @Nullable String pages;

  @Option(names = "--resize", paramLabel = "WxH", description = "Shrink to fit within this size.")
  private @Nullable String resize;

  @Option(names = "--dpi", paramLabel = "N", description = "Set the resolution.")
  private @Nullable Double dpi;

  @Option(names = "--strip-metadata", description = "Keep only resolution and orientation.")
  private boolean stripMetadata;

  @Option(names = "--salvage", description = "Keep what can be read of a damaged image.")
  private boolean salvage;

  @Option(
      names = "--compression",
      paramLabel = "NAME",
      completionCandidates = Compressions.class,
      description =
          "TIFF: ${COMPLETION-CANDIDATES}. The default is lzw, but JPEG pages are copied.")
  private @Nullable String compression;

  @Option(
      names = "--predictor",
      paramLabel = "NAME",
      completionCandidates = Predictors.class,
      description = "TIFF: ${COMPLETION-CANDIDATES}.")
  private @Nullable String predictor;

  @Option(
      names = "--quality",
      paramLabel = "N",
      description = "JPEG's quality (default 90) or Deflate's effort, 1 to 100.")
  private @Nullable Integer quality;

  @Option(
      names = "--tile",
      paramLabel = "WxH",
      description = "TIFF: write tiles, in multiples of 16.")
  private @Nullable String tile;

  @Option(names = "--bigtiff", description = "TIFF: write BigTIFF even below 4 GiB.")
  private boolean bigTiff;

  @Option(names = "--append", description = "TIFF: add the pages to OUT.")
  boolean append;

  @Option(names = "--colors", paramLabel = "N", description = "GIF: at most N colours, 2 to 256.")
  private @Nullable Integer colors;

  @Option(
      names = "--dither",
      paramLabel = "NAME",
      completionCandidates = Dithers.class,
      description = "GIF: ${COMPLETION-CANDIDATES}.")
  private @Nullable String dither;

  @Option(names = "--delay", paramLabel = "MS", description = "GIF: show each frame this long.")
  private @Nullable Integer delay;

  @Option(names = "--loop", paramLabel = "N", description = "GIF: repeat N times; 0 is forever.")
  private @Nullable Integer loop;

  @Option(names = "--interlace", description = "GIF: interlace the rows.")
  private boolean interlace;

  @Option(names = "--force", description = "Overwrite outputs that exist.")
  boolean force;

  /**
   * The options for an output format.
   *
   * @throws IllegalArgumentException for a bad value, or a flag that the format would ignore
   */
  ConvertOptions toOptions(Format format) {
    boolean tiff = format == Format.TIFF;
    requireFormat(
        tiff,
        "TIFF",
        "--compression",
        compression,
        "--predictor",
        predictor,
        "--tile",
        tile,
        "--bigtiff",
        bigTiff,
        "--append",
        append);
    requireFormat(
        format == Format.GIF,
        "GIF",
        "--colors",
        colors,
        "--dither",
        dither,
        "--delay",
        delay,
        "--loop",
        loop,
        "--interlace",
        interlace);
    requireFormat(tiff || format == Format.JPEG, "TIFF and JPEG", "--quality", quality);
    requireFormat(format != Format.GIF, "other than GIF", "--dpi", dpi);
    ConvertOptions options =
        ConvertOptions.defaults()
            .stripMetadata(stripMetadata)
            .salvage(salvage)
            .overwrite(force)
            .append(append)
            .bigTiff(bigTiff)
            .interlace(interlace);
    if (pages != null) {
      options.pages(pages);
    }
    if (resize != null) {
      options.resize(side(resize, 1), side(resize, 2));
    }
    if (dpi != null) {
      options.dpi(dpi);
    }
    if (quality != null) {
      options.quality(quality);
    }
    return tiff ? withTiffFlags(options) : withGifFlags(options);
  }

  private ConvertOptions withTiffFlags(ConvertOptions options) {
    if (compression != null) {
      options.compression(
          ConvertOptions.Compression.valueOf(
              constant("--compression", compression, new Compressions())));
    }
    if (predictor != null) {
      options.predictor(
          TiffWriteParam.Predictor.valueOf(constant("--predictor", predictor, new Predictors())));
      if (compression != null
          && predictor.matches("(?i)horizontal|float")
          && !compression.matches("(?i)lzw|deflate|zstd")) {
        throw new IllegalArgumentException("--predictor applies only to lzw, deflate and zstd");
      }
    }
    return tile == null ? options : options.tile(side(tile, 1), side(tile, 2));
  }

  private ConvertOptions withGifFlags(ConvertOptions options) {
    if (colors != null) {
      options.colors(colors);
    }
    if (dither != null) {
      options.dither(Dither.valueOf(constant("--dither", dither, new Dithers())));
    }
    if (delay != null) {
      options.delay(Duration.ofMillis(delay));
    }
    return loop == null ? options : options.loop(loop);
  }

  private static void requireFormat(
      boolean applies, String formats, @Nullable Object... flagsAndValues) {
    for (int i = 0; i < flagsAndValues.length && !applies; i += 2) {
      if (flagsAndValues[i + 1] != null && !Boolean.FALSE.equals(flagsAndValues[i + 1])) {
        throw new IllegalArgumentException(
            flagsAndValues[i]
                + " applies only to outputs "
                + (formats.startsWith("other") ? "" : "in ")
                + formats);
      }
    }
  }

  private static int side(String size, int which) {
    Matcher sides = Pattern.compile("(\\d{1,9})[xX](\\d{1,9})").matcher(size);
    if (!sides.matches()) {
      throw new IllegalArgumentException("'" + size + "' is no size such as 640x480");
    }
    return Integer.parseInt(sides.group(which));
  }

  private static String constant(String flag, String value, Choices choices) {
    if (!choices.names.contains(value.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          flag + " takes " + String.join(", ", choices) + "; not '" + value + "'");
    }
    return value.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** A flag's values, as picocli wants them for help and completion. */
  private abstract static class Choices implements Iterable<String> {
    private final List<String> names;

    Choices(String... names) {
      this.names = List.of(names);
    }

    @Override
    public Iterator<String> iterator() {
      return names.iterator();
    }
  }

  static final class Compressions extends Choices {
    Compressions() {
      super("lzw", "deflate", "zstd", "packbits", "g3", "g4", "jpeg", "none");
    }
  }

  static final class Predictors extends Choices {
    Predictors() {
      super("auto", "none", "horizontal", "float");
    }
  }

  static final class Dithers extends Choices {
    Dithers() {
      super("floyd-steinberg", "ordered", "none");
    }
  }
}
