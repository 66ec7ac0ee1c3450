package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} for TIFF outputs, and the quality that JPEG and PDF share. */
final class TiffFlags {
  @Option(
      names = "--compression",
      paramLabel = "NAME",
      completionCandidates = Compressions.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. The default is lzw, but JPEG pages are copied. Of a list such as g4,jpeg each page takes the first that suits it.")
  private @Nullable String compression;

  @Option(
      names = "--predictor",
      paramLabel = "NAME",
      completionCandidates = Predictors.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String predictor;

  @Option(
      names = "--quality",
      paramLabel = "N",
      description =
          "JPEG's quality (default 90) or Deflate's effort, 1 to 100. In a PDF, it makes gray and colour pages JPEG.")
  private @Nullable Integer quality;

  @Option(
      names = "--tile",
      paramLabel = "WxH",
      description = "Write tiles; sides are rounded up to multiples of 16.")
  private @Nullable String tile;

  @Option(names = "--strips", description = "Write strips, even from a page in tiles.")
  private boolean strips;

  @Option(names = "--pyramid", description = "Write tiles and halved overviews, for image servers.")
  private boolean pyramid;

  @Option(names = "--bigtiff", description = "Write BigTIFF even below 4 GiB.")
  private boolean bigtiff;

  @Option(names = "--append", description = "Add the pages to OUT.")
  boolean append;

  void applyTo(ConvertOptions options) {
    if (strips && (tile != null || pyramid)) {
      throw new WrongCall("give --strips or " + (pyramid ? "--pyramid" : "--tile") + ", not both");
    }
    options.strips(strips).pyramid(pyramid).bigTiff(bigtiff).append(append);
    if ("keep".equalsIgnoreCase(compression)) {
      options.keepCompression();
    } else if (compression != null) {
      options.compression(Stream.of(compression.split(",", -1)).map(TiffFlags::choice).toList());
    }
    if (predictor != null) {
      options.predictor(
          TiffWriteParam.Predictor.valueOf(new Predictors().constant("--predictor", predictor)));
      if (compression != null
          && predictor.matches("(?i)horizontal|float")
          && !compression.matches("(?i).*(lzw|deflate|zstd|keep).*")) {
        throw new WrongCall("--predictor applies only to lzw, deflate and zstd");
      }
    }
    if (quality != null) {
      options.quality(quality);
    }
    if (tile != null) {
      FlagValue sides = FlagValue.of(tile, "(\\d{1,9})x(\\d{1,9})", "size such as 256x256");
      options.tiles(sides.number(1), sides.number(2));
    }
  }

  private static TiffCompression choice(String name) {
    if (name.strip().equalsIgnoreCase("keep")) {
      throw new WrongCall("--compression keep cannot be part of a list");
    }
    return TiffCompression.valueOf(new Compressions().constant("--compression", name.strip()));
  }

  static final class Compressions extends Choices {
    Compressions() {
      super(namesOf(TiffCompression.values(), "keep"));
    }
  }

  static final class Predictors extends Choices {
    Predictors() {
      super("auto", "none", "horizontal", "float");
    }
  }
}
