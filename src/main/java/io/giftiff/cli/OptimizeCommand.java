package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.text.Amounts;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff optimize}. */
@Command(
    name = "optimize",
    description = "Make a GIF smaller, showing the same pixels for the same times.",
    footer = {
      "  giftiff optimize in.gif out.gif",
      "  giftiff optimize in.gif in.gif --force",
      "  giftiff optimize in.gif out.gif --max-size 500k",
      "  giftiff optimize --lossy 60 - - < in.gif > out.gif"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class OptimizeCommand extends ReadingCommand {
  @Parameters(index = "0", paramLabel = "IN", description = "A GIF, or - for standard input.")
  private String input;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The result, or - for standard output.")
  private String output;

  @Option(
      names = "--lossy",
      paramLabel = "N",
      description = "Let each pixel move up to N/2 in RGB for a smaller file: 0 to 200.")
  private int lossy;

  @Option(
      names = "--max-size",
      paramLabel = "BYTES",
      description = "Find the best quality within this size, as in 500k or 2m.")
  private @Nullable String maxSize;

  @Option(names = "--force", description = "Overwrite OUT if it exists.")
  private boolean force;

  @Override
  public Integer call() {
    ProgressBar bar = new ProgressBar(console);
    // A fault that every frame has is reported once.
    Set<String> told = new HashSet<>();
    GifOptimizer optimizer =
        optimizer()
            .withProgress(bar::show)
            .withListener(
                finding -> {
                  if (finding.severity() != Finding.Severity.NOTE && told.add(finding.code())) {
                    console.complain(input + ": warning: " + finding);
                  }
                });
    try (bar;
        InputStream in = open(input)) {
      write(output, force, out -> optimizer.optimize(in, out));
      return SUCCESS;
    } catch (IOException e) {
      return fail(input, e);
    }
  }

  private GifOptimizer optimizer() {
    if (lossy < 0 || lossy > GifOptimizer.MAX_LOSSY) {
      throw new WrongCall("--lossy must be from 0 to " + GifOptimizer.MAX_LOSSY);
    }
    GifOptimizer optimizer = new GifOptimizer().withLossy(lossy).withLimits(limits());
    try {
      return maxSize == null ? optimizer : optimizer.withMaxSize(Amounts.parse(maxSize));
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--max-size: " + e.getMessage());
    }
  }

  @Override
  protected String advice(IOException cause) {
    if (Remedies.remedyOf(cause).isPresent()) {
      return "giftiff convert --salvage keeps what is there";
    }
    return cause instanceof OverBudgetException
        ? "giftiff convert takes --max-size with --resize, --pages or --colors"
        : "";
  }
}
