package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.format.BatchPlan;
import io.giftiff.format.BatchPlan.Job;
import io.giftiff.format.FileFormat;
import io.giftiff.format.FolderWalk;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.support.HeapShares;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.text.Amounts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff optimize}. */
@Command(
    name = "optimize",
    customSynopsis = {
      "giftiff optimize [OPTIONS] IN OUT",
      "   or: giftiff optimize [OPTIONS] IN... --out-dir DIR",
      "   or: giftiff optimize [OPTIONS] IN... --in-place"
    },
    description = "Make GIFs smaller, showing the same pixels for the same times.",
    sortOptions = false,
    footer = {
      "  giftiff optimize in.gif out.gif",
      "  giftiff optimize in.gif out.gif --max-size 500k",
      "  giftiff optimize site/images logo.gif --in-place",
      "  giftiff optimize clips --out-dir small --lossy 60",
      "  giftiff optimize - - < in.gif > out.gif"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class OptimizeCommand extends ReadingCommand {
  /** What became of one file, with its sizes in bytes. */
  private record Outcome(
      String input,
      Collection<String> warnings,
      long before,
      long after,
      int level,
      @Nullable IOException failure) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "IN OUT",
      hideParamSyntax = true,
      description =
          "A GIF and its result, with - for standard input or output. Or else GIFs and folders.")
  private List<String> names;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "Write each result there; folders are mirrored.")
  private @Nullable String outDir;

  @Option(names = "--in-place", description = "Replace each input that becomes smaller.")
  private boolean inPlace;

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

  @Option(names = "--force", description = "Overwrite outputs that exist.")
  private boolean force;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads; by default, every core.")
  private @Nullable Integer threads;

  private ProgressBar bar;
  private final List<Outcome> outcomes = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    boolean many = outDir != null || inPlace;
    if (outDir != null && inPlace) {
      throw new WrongCall("give --out-dir or --in-place, not both");
    }
    if (many
        ? names.contains(STANDARD)
        : names.size() != 2 || Files.isDirectory(path(names.get(0)))) {
      throw new WrongCall(
          many
              ? "--out-dir and --in-place need inputs with names"
              : "name one GIF and an output, or give --out-dir or --in-place");
    }
    GifOptimizer optimizer = optimizer();
    try (ProgressBar shown = new ProgressBar(console)) {
      bar = shown;
      if (many) {
        optimizeEach(optimizer);
      } else {
        report(optimize(optimizer.withProgress(bar::show), names.get(0), names.get(1)));
      }
    }
    return outcomes.stream().allMatch(outcome -> outcome.failure() == null) ? SUCCESS : FAILURE;
  }

  private GifOptimizer optimizer() {
    if (lossy < 0 || lossy > GifOptimizer.MAX_LOSSY) {
      throw new WrongCall("--lossy must be from 0 to " + GifOptimizer.MAX_LOSSY);
    }
    GifOptimizer optimizer =
        new GifOptimizer()
            .withLossy(lossy)
            .withLimits(limits())
            .withParallelism(parallelism(threads));
    try {
      return maxSize == null ? optimizer : optimizer.withMaxSize(Amounts.parse(maxSize));
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--max-size: " + e.getMessage());
    }
  }

  private void optimizeEach(GifOptimizer optimizer) throws IOException {
    BatchPlan plan =
        new BatchPlan(
            paths(names),
            outDir == null ? null : path(outDir),
            folder -> FolderWalk.list(folder, Set.of(FileFormat.GIF)),
            job ->
                inPlace && Files.exists(job.input()) && !Files.isWritable(job.input())
                    ? job.refused("is read-only")
                    : job);
    List<Job> jobs = plan.jobs();
    HeapShares heap = new HeapShares(jobs.size(), limits(), parallelism(threads));
    GifOptimizer each = jobs.size() == 1 ? optimizer.withProgress(bar::show) : optimizer;
    try (Pipeline<Outcome> pipeline =
        new Pipeline<>(
            heap.forFiles(),
            outcome -> {
              report(outcome);
              bar.show((double) outcomes.size() / jobs.size());
            })) {
      for (Job job : jobs) {
        pipeline.submit(0, () -> optimize(each, job, heap));
      }
      pipeline.finish();
    }
    bar.hide();
    console.print(summary(plan.skipped().size()));
  }

  private Outcome optimize(GifOptimizer optimizer, Job job, HeapShares heap) {
    String input = job.input().toString();
    return job.failure() != null
        ? new Outcome(input, List.of(), 0, 0, 0, job.failure())
        : heap.run(
            (limits, share) ->
                optimize(
                    optimizer.withLimits(limits).withParallelism(share),
                    input,
                    job.output().toString()),
            outcome -> HeapShares.lackedMemory(outcome.failure()));
  }

  private Outcome optimize(GifOptimizer optimizer, String input, String output) {
    // A fault that every frame has is reported once.
    Map<String, String> warnings = new LinkedHashMap<>();
    AtomicInteger level = new AtomicInteger();
    GifOptimizer watched =
        optimizer
            .withLevelListener(level::set)
            .withListener(
                finding -> {
                  if (finding.severity() != Finding.Severity.NOTE) {
                    warnings.putIfAbsent(finding.code(), finding.toString());
                  }
                });
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    CountingOutputStream read = new CountingOutputStream(OutputStream.nullOutputStream());
    try (InputStream in = new TeeInputStream(open(input), read)) {
      if (inPlace) {
        watched.optimize(in, gif);
        if (gif.size() < read.getByteCount()) {
          write(output, /* force= */ true, gif::writeTo);
        }
      } else {
        // The output is opened first, so that a refusal comes before the work.
        write(
            output,
            force,
            out -> {
              watched.optimize(in, gif);
              gif.writeTo(out);
            });
      }
      return new Outcome(
          input, warnings.values(), read.getByteCount(), gif.size(), level.get(), null);
    } catch (FileAlreadyExistsException e) {
      return new Outcome(input, List.of(), 0, 0, 0, outDir != null ? e : exists(input, output));
    } catch (IOException e) {
      return new Outcome(input, warnings.values(), 0, 0, 0, e);
    }
  }

  /** People give two files in order to optimize both, and must not be led to replace the second. */
  private static IOException exists(String input, String output) {
    return new FileSystemException(
        output,
        null,
        input.equals(output)
            ? "exists; add --force, or name it once with --in-place"
            : "exists; to optimize both files, add --in-place or --out-dir. With --force, it is"
                + " lost and replaced by the result of "
                + (input.equals(STANDARD) ? "standard input" : input));
  }

  private void report(Outcome outcome) {
    outcomes.add(outcome);
    bar.hide();
    outcome
        .warnings()
        .forEach(warning -> console.complain(outcome.input() + ": warning: " + warning));
    if (outcome.failure() != null) {
      fail(outcome.input(), outcome.failure());
    } else {
      console.tell(
          SizeReport.optimized(outcome.input(), outcome.before(), outcome.after(), outcome.level())
              + SizeReport.advice(outcome.level(), lossy, "giftiff convert with "));
    }
  }

  private String summary(int skipped) {
    long failures = outcomes.stream().filter(outcome -> outcome.failure() != null).count();
    long before = outcomes.stream().mapToLong(Outcome::before).sum();
    long after = outcomes.stream().mapToLong(Outcome::after).sum();
    return (outcomes.size() - failures)
        + " optimized, "
        + failures
        + " failed"
        + (skipped > 0 ? ", " + skipped + " skipped as not GIFs" : "")
        + (before > 0 ? "; " + SizeReport.change(before, after) : "");
  }

  @Override
  protected String advice(IOException cause) {
    if (Remedies.remedyOf(cause).isPresent()) {
      return "giftiff convert --salvage keeps what is there";
    }
    return cause instanceof OverBudgetException
        ? "giftiff convert takes --max-size with --resize, --fps, --trim or --colors"
        : "";
  }
}
