package io.giftiff.cli;

import io.giftiff.cli.ffmpeg.Ffmpeg;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.Batch;
import io.giftiff.convert.ConvertListener;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.io.AtomicFile;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.text.Amounts;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff convert}. */
@Command(
    name = "convert",
    customSynopsis = {
      "giftiff convert [OPTIONS] IN... OUT",
      "   or: giftiff convert [OPTIONS] IN... --to FORMAT --out-dir DIR"
    },
    description = "Convert between GIF, TIFF, PNG, JPEG and BMP, from video, and to PDF.",
    sortOptions = false,
    footer = {
      "  giftiff convert demo.mp4 demo.gif --trim 2-10 --fps 15 --resize 640x",
      "  giftiff convert photo.png photo.tif --dpi 300",
      "  giftiff convert frames movie.gif --fps 25 --resize 480x --max-size 2m",
      "  giftiff convert scans scans.pdf --threshold auto --paper a4 --pdfa",
      "  giftiff convert photo.jpg square.jpg --resize 400 --fit cover --srgb",
      "  giftiff convert scan.tif page-%%03d.png --pages 1,3-5",
      "  giftiff convert scans --to tiff --out-dir small --compression g4",
      "  giftiff convert - - --to png < in.gif > out.png"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ConvertCommand extends ReadingCommand implements ConvertListener {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description =
          "Many inputs, or a folder's images, become pages or frames; %%d in OUT splits them."
              + " - is standard input or output.")
  private List<String> names;

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      completionCandidates = Formats.class,
      description = "One of ${COMPLETION-CANDIDATES}; by default, OUT's file extension decides.")
  private @Nullable String to;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "Convert each input on its own; folders are mirrored.")
  private @Nullable String outDir;

  @Option(names = "--force", description = "Overwrite outputs that exist.")
  private boolean force;

  @Option(
      names = "--skip-existing",
      description = "Leave outputs that exist as they are, to resume a run.")
  private boolean skipExisting;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads; by default, every core.")
  private @Nullable Integer threads;

  @ArgGroup(
      validate = false,
      order = 10,
      heading = "%nImage operations (cropped, rotated and resized upright, in that order):%n")
  private PictureFlags picture = new PictureFlags();

  @ArgGroup(validate = false, order = 13, heading = "%nBands and colour:%n")
  private ColorFlags color = new ColorFlags();

  @ArgGroup(validate = false, order = 16, heading = "%nMetadata:%n")
  private MetadataFlags metadata = new MetadataFlags();

  @ArgGroup(validate = false, order = 20, heading = "%nTIFF and JPEG:%n")
  private TiffFlags tiff = new TiffFlags();

  @ArgGroup(
      validate = false,
      order = 25,
      heading = "%nTime, for GIF and animated PNG (--trim and --fps for any output):%n")
  private TimeFlags time = new TimeFlags();

  @ArgGroup(validate = false, order = 30, heading = "%nGIF:%n")
  private GifFlags gif = new GifFlags();

  @ArgGroup(validate = false, order = 40, heading = "%nPDF:%n")
  private PdfFlags pdf = new PdfFlags();

  private Format format;
  private ProgressBar bar;
  private int converted;
  private int failures;

  @Override
  public Integer call() {
    if (outDir == null && names.size() < 2) {
      throw new WrongCall("name an input and an output, or give --to and --out-dir");
    }
    if (outDir != null && (to == null || names.contains(STANDARD))) {
      throw new WrongCall("--out-dir needs --to, and inputs with names");
    }
    if (skipExisting && (force || tiff.append)) {
      throw new WrongCall(
          "give --skip-existing or " + (force ? "--force" : "--append") + ", not both");
    }
    String output = outDir != null ? outDir : names.get(names.size() - 1);
    format = formatOf(output);
    ConvertOptions options = options(format);
    try (ProgressBar shown = new ProgressBar(console)) {
      bar = shown;
      return outDir != null
          ? convertEach(path(outDir), format, options)
          : convertInto(output, format, options);
    } catch (IOException e) {
      return fail(output, e);
    }
  }

  private Format formatOf(String output) {
    Optional<Format> format = to != null ? Format.named(to) : Format.ofSuffix(output);
    if (format.isEmpty()) {
      String fault =
          to != null
              ? "--to cannot be '" + to + "'"
              : "the format of '" + output + "' is not clear";
      throw new WrongCall(fault + "; give --to with one of " + new Formats());
    }
    return format.get();
  }

  private ConvertOptions options(Format format) {
    for (OptionSpec flag : givenOptions()) {
      List<Format> formats = formatsFor(flag);
      if (!formats.contains(format) && !Boolean.FALSE.equals(flag.getValue())) {
        String allowed = formats.stream().map(Format::name).collect(Collectors.joining(", "));
        throw new WrongCall(flag.longestName() + " applies only to outputs in " + allowed);
      }
    }
    try {
      ConvertOptions options = ConvertOptions.defaults();
      picture.applyTo(options);
      color.applyTo(options);
      metadata.applyTo(options);
      tiff.applyTo(options);
      time.applyTo(options);
      gif.applyTo(options);
      pdf.applyTo(options);
      return options
          .videoDecoder(new Ffmpeg())
          .overwrite(force)
          .skipExisting(skipExisting)
          .limits(limits())
          .parallelism(parallelism(threads));
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  /** The formats that {@code flag} has an effect on. */
  private static List<Format> formatsFor(OptionSpec flag) {
    Class<?> group = flag.userObject() instanceof Field field ? field.getDeclaringClass() : null;
    if (flag.longestName().equals("--dpi")) {
      return List.of(Format.TIFF, Format.PNG, Format.JPEG, Format.BMP, Format.PDF);
    } else if (flag.longestName().equals("--quality")) {
      return List.of(Format.TIFF, Format.JPEG, Format.PDF);
    } else if (group == TimeFlags.class
        && !List.of("--trim", "--fps").contains(flag.longestName())) {
      return List.of(Format.GIF, Format.PNG);
    } else if (group == PdfFlags.class) {
      return List.of(Format.PDF);
    } else if (group == TiffFlags.class) {
      return List.of(Format.TIFF);
    }
    return group == GifFlags.class ? List.of(Format.GIF) : List.of(Format.values());
  }

  private int convertInto(String output, Format format, ConvertOptions options) throws IOException {
    List<String> given = names.subList(0, names.size() - 1);
    if (given.indexOf(STANDARD) != given.lastIndexOf(STANDARD)
        || tiff.append && isStandardOutput(output)) {
      throw new WrongCall(
          "standard input can be read only once, and standard output cannot be appended to");
    }
    List<Input> inputs = new ArrayList<>();
    for (String name : given) {
      inputs.add(
          name.equals(STANDARD) ? Input.of("standard input", console.in()) : Input.of(path(name)));
    }
    TextOrder.warnOfMisplaced(given, console);
    Converter converter = new Converter(options, this);
    NamePattern pattern = NamePattern.find(path(output).toString());
    if (isStandardOutput(output) || AtomicFile.isSpecial(path(output))) {
      write(output, force, out -> converter.convert(inputs, out, format));
    } else if (pattern != null) {
      if (time.reverse || time.bounce) {
        throw new WrongCall("--reverse and --bounce need one output, not a file for each frame");
      }
      converter.split(inputs, pattern::file, format);
    } else {
      converter.convert(inputs, path(output), format);
    }
    return SUCCESS;
  }

  @Override
  protected String advice(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OverBudgetException) {
        return "use --resize, --fps, --trim or --colors";
      }
    }
    return Remedies.remedyOf(failure).map(this::advice).orElse("");
  }

  private String advice(Remedy remedy) {
    return switch (remedy) {
      case CHOOSE_PAGE_OR_SALVAGE -> "choose with --pages, or --salvage keeps what is read";
      case CHOOSE_OR_SPLIT_PAGES ->
          "choose one with --pages, or put %d in the output's name for a file each"
              + (format == Format.PNG ? "; --fps animates them" : "");
      case RESIZE -> "use --resize";
      case SALVAGE -> "--salvage keeps what is there";
      case THRESHOLD -> "--threshold auto makes it black and white";
      case OTHER_COMPRESSION -> "give another --compression";
    };
  }

  private int convertEach(Path folder, Format format, ConvertOptions options) throws IOException {
    Batch batch = new Batch(paths(names), folder, format);
    for (Path file : batch.skippedFiles()) {
      console.complain(file + ": skipped, since it is not an image");
    }
    batch.run(
        options,
        this,
        outcome -> {
          if (outcome.failure() != null) {
            bar.hide();
            fail(outcome.input().toString(), outcome.failure());
            failures++;
          } else if (!outcome.written().isEmpty()) {
            converted++;
          }
        });
    bar.hide();
    int existing = batch.size() - converted - failures;
    console.print(
        converted
            + " converted, "
            + failures
            + " failed"
            + (existing > 0 ? ", " + existing + " done before" : "")
            + (batch.skipped() > 0 ? ", " + batch.skipped() + " skipped as not images" : ""));
    return failures == 0 ? SUCCESS : FAILURE;
  }

  @Override
  public void warning(String input, String message) {
    bar.hide();
    console.complain(input + ": warning: " + message);
  }

  @Override
  public void notEnlarged(String input) {
    warning(
        input, "it is smaller than --resize asks, and keeps its size; --fit contain enlarges it");
  }

  @Override
  public void fitted(String output, long bytes, int level) {
    bar.hide();
    long budget = Amounts.parse(Objects.requireNonNull(gif.maxSize));
    console.tell(
        SizeReport.fitted(output, bytes, budget, level) + SizeReport.advice(level, gif.lossy, ""));
  }

  @Override
  public void skipped(Path output) {
    bar.hide();
    console.complain(output + ": skipped, since it exists");
  }

  @Override
  public void progress(double share) {
    bar.show(share);
  }

  static final class Formats extends Choices {
    Formats() {
      super(namesOf(Format.values()));
    }
  }
}
