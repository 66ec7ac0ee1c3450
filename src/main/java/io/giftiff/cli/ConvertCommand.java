package io.giftiff.cli;

import io.giftiff.cli.support.Console;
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
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code giftiff convert}. */
@Command(
    name = "convert",
    customSynopsis = {
      "giftiff convert [OPTIONS] IN... OUT",
      "   or: giftiff convert [OPTIONS] IN... --to FORMAT --out-dir DIR"
    },
    description = "Convert between GIF, TIFF, PNG, JPEG and BMP, and to PDF.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  giftiff convert photo.png photo.tif --dpi 300",
      "  giftiff convert frames movie.gif --fps 25 --resize 480x --max-size 2m",
      "  giftiff convert scans scans.pdf --threshold auto",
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

  @Mixin private final RunFlags run = new RunFlags();
  @Mixin private final ConvertFlags flags = new ConvertFlags();

  private final ProgressBar bar;

  private int failures;

  ConvertCommand(Console console) {
    super(console);
    this.bar = new ProgressBar(console);
  }

  @Override
  public Integer call() {
    String to = run.to;
    String outDir = run.outDir;
    if (outDir == null && names.size() < 2) {
      throw wrongCall("name an input and an output, or give --to and --out-dir");
    }
    if (outDir != null && (to == null || names.contains(STANDARD))) {
      throw wrongCall("--out-dir needs --to, and inputs with names");
    }
    String output = outDir != null ? outDir : names.get(names.size() - 1);
    Format format =
        (to != null ? Format.named(to) : Format.ofSuffix(output))
            .orElseThrow(
                () ->
                    wrongCall(
                        (to != null
                                ? "--to cannot be '" + to + "'"
                                : "the format of '" + output + "' is not clear")
                            + "; give --to with one of "
                            + String.join(", ", new RunFlags.Formats())));
    ConvertOptions options = options(format);
    try (bar) {
      return outDir != null
          ? convertEach(path(outDir), format, options)
          : convertInto(output, format, options);
    } catch (IOException e) {
      return fail(output, e);
    }
  }

  private ConvertOptions options(Format format) {
    try {
      return flags
          .toOptions(format)
          .overwrite(run.force)
          .limits(limits())
          .parallelism(parallelism(run.threads));
    } catch (IllegalArgumentException e) {
      throw wrongCall(String.valueOf(e.getMessage()));
    }
  }

  private int convertInto(String output, Format format, ConvertOptions options) throws IOException {
    List<String> given = names.subList(0, names.size() - 1);
    if (given.indexOf(STANDARD) != given.lastIndexOf(STANDARD)
        || flags.tiff.append && isStandardOutput(output)) {
      throw wrongCall(
          "standard input can be read only once, and standard output cannot be appended to");
    }
    List<Input> inputs = new ArrayList<>();
    for (String name : given) {
      inputs.add(
          name.equals(STANDARD) ? Input.of("standard input", console.in()) : Input.of(path(name)));
    }
    warnOfTextOrder(given);
    Converter converter = new Converter(options, this);
    NamePattern pattern = NamePattern.find(path(output).toString());
    if (isStandardOutput(output) || AtomicFile.isSpecial(path(output))) {
      write(output, run.force, out -> converter.convert(inputs, out, format));
    } else if (pattern != null) {
      converter.split(inputs, pattern::file, format);
    } else {
      converter.convert(inputs, path(output), format);
    }
    return SUCCESS;
  }

  /** A shell expands frame*.png as 1, 10, 11, 2, which is rarely what was meant. */
  private void warnOfTextOrder(List<String> given) {
    TextOrder.misplaced(given)
        .ifPresent(
            pair ->
                console.complain(
                    "warning: "
                        + pair
                        + ", as a shell sorts names; give their folder to take them in natural order"));
  }

  @Override
  protected String advice(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OverBudgetException) {
        return "use --resize, --pages or --colors";
      }
    }
    return Remedies.remedyOf(failure).map(this::advice).orElse("");
  }

  private String advice(Remedy remedy) {
    return switch (remedy) {
      case CHOOSE_PAGE_OR_SALVAGE -> "choose with --pages, or --salvage keeps what is read";
      case CHOOSE_OR_SPLIT_PAGES ->
          run.outDir != null
              ? "choose one with --pages"
              : "choose one with --pages, or put %d in the output's name for a file each";
      case RESIZE -> "use --resize";
      case SALVAGE -> "--salvage keeps what is there";
      case THRESHOLD -> "--threshold auto makes it black and white";
      case OTHER_COMPRESSION -> "give another --compression";
    };
  }

  private int convertEach(Path folder, Format format, ConvertOptions options) throws IOException {
    List<Path> inputs = new ArrayList<>();
    for (String name : names) {
      inputs.add(path(name));
    }
    Batch batch = new Batch(inputs, folder, format);
    batch.run(
        options,
        this,
        outcome -> {
          if (outcome.failure() != null) {
            bar.hide();
            fail(outcome.input().toString(), outcome.failure());
            failures++;
          }
        });
    bar.hide();
    console.print(
        (batch.size() - failures)
            + " converted, "
            + failures
            + " failed"
            + (batch.skipped() > 0 ? ", " + batch.skipped() + " skipped as not images" : ""));
    return failures == 0 ? SUCCESS : FAILURE;
  }

  @Override
  public void warning(String input, String message) {
    bar.hide();
    console.complain(input + ": warning: " + message);
  }

  @Override
  public void progress(double share) {
    bar.show(share);
  }
}
