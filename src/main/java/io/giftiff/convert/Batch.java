package io.giftiff.convert;

import io.giftiff.format.BatchPlan;
import io.giftiff.format.BatchPlan.Job;
import io.giftiff.format.FolderWalk;
import io.giftiff.plugin.support.HeapShares;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Pipeline;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Converts files and folders, each file on its own and several at once. A bad file does not stop
 * the rest.
 */
public final class Batch {
  /**
   * What became of one file.
   *
   * @param output the name that was planned. Pages that need a file each add their numbers to it
   * @param failure null if all its outputs are there
   * @param written the files that this run wrote for it, which are none if all existed and were
   *     skipped
   */
  public record Outcome(
      Path input, Path output, @Nullable IOException failure, List<Path> written) {
    /** The outcome for an input of which nothing is written. */
    public Outcome(Path input, Path output, @Nullable IOException failure) {
      this(input, output, failure, List.of());
    }
  }

  private final Format format;
  private final BatchPlan plan;

  /**
   * Plans the conversion of {@code inputs} to {@code format}. A folder's files keep their relative
   * paths in {@code outputFolder}, and each output gets the format's suffix. If the format holds
   * one picture, a file of several pages becomes "scan-001.png" and so on. A video is converted if
   * it is named, and skipped in a folder. Inputs that would share an output all fail, as does one
   * whose output is another input.
   */
  public Batch(List<Path> inputs, Path outputFolder, Format format) throws IOException {
    this.format = format;
    this.plan = new BatchPlan(inputs, outputFolder, FolderWalk::listImages, this::withSuffix);
  }

  private Job withSuffix(Job job) {
    String name = job.output().getFileName().toString();
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    try {
      // A photo.heic that fails here does not take the output's name from the photo.jpg beside it.
      return new Job(
          job.input(),
          job.output().resolveSibling(stem + "." + format.suffix()),
          FolderWalk.refusalOfForeign(job.input()),
          job.found());
    } catch (InvalidPathException e) {
      return job.refused("is no valid name in this locale; try LANG=C.UTF-8");
    }
  }

  /** How many files there are to convert. */
  public int size() {
    return plan.jobs().size();
  }

  /** How many files in the folders were skipped because they are not images. */
  public int skipped() {
    return plan.skipped().size();
  }

  /** The files that {@link #skipped} counts. */
  public List<Path> skippedFiles() {
    return plan.skipped();
  }

  /**
   * Converts every file.
   *
   * @param outcomes hears what became of each file, in order, on the calling thread
   * @throws java.io.InterruptedIOException if the thread is interrupted. The files that were
   *     finished by then stay, though {@code outcomes} may not have heard of all of them
   */
  public void run(ConvertOptions options, ConvertListener listener, Consumer<Outcome> outcomes)
      throws IOException {
    HeapShares heap = new HeapShares(size(), options.limits, options.parallelism);
    ConvertOptions fixed = options.clone();
    Interruption interruption = Interruption.ofCurrentThread();
    AtomicInteger done = new AtomicInteger();
    try (Pipeline<Outcome> pipeline =
        new Pipeline<>(
            heap.forFiles(),
            outcome -> {
              interruption.check();
              outcomes.accept(outcome);
              listener.progress((double) done.incrementAndGet() / size());
            })) {
      for (Job job : plan.jobs()) {
        pipeline.submit(
            0,
            () ->
                job.failure() != null
                    ? new Outcome(job.input(), job.output(), job.failure())
                    : interruption.run(() -> convert(job, fixed, heap, listener)));
      }
      pipeline.finish();
    }
  }

  private Outcome convert(
      Job job, ConvertOptions options, HeapShares heap, ConvertListener listener) {
    ConvertListener once = new FileListener(listener);
    Set<Path> written = new LinkedHashSet<>();
    return heap.run(
        (limits, threads) -> {
          IOException failure =
              attempt(job, options.clone().limits(limits).parallelism(threads), once, written);
          return new Outcome(job.input(), job.output(), failure, List.copyOf(written));
        },
        outcome -> HeapShares.lackedMemory(outcome.failure()));
  }

  /**
   * Passes on what one file's conversion tells, once each, since a retry with more memory repeats
   * it. Progress is counted in whole files.
   */
  private static final class FileListener implements ConvertListener {
    private final ConvertListener listener;
    private final Set<Object> told = ConcurrentHashMap.newKeySet();

    FileListener(ConvertListener listener) {
      this.listener = listener;
    }

    @Override
    public void warning(String input, String message) {
      if (told.add(message)) {
        listener.warning(input, message);
      }
    }

    @Override
    public void skipped(Path output) {
      if (told.add(output)) {
        listener.skipped(output);
      }
    }

    @Override
    public void fitted(String output, long bytes, int level) {
      listener.fitted(output, bytes, level);
    }
  }

  /**
   * Converts the input of {@code job}, adds its new files to {@code written}, and returns the
   * failure if there is one.
   */
  private @Nullable IOException attempt(
      Job job, ConvertOptions options, ConvertListener listener, Set<Path> written) {
    Converter converter = new Converter(options, listener);
    List<Input> inputs = List.of(job.found() ? Input.found(job.input()) : Input.of(job.input()));
    try {
      if (!format.file().holdsManyPages()) {
        Steps steps = new Steps(options, format.file());
        converter.run(
            inputs,
            null,
            format,
            all -> new BatchFiles(job.output(), plan::isTaken, written, steps, listener));
      } else if (converter.convertUnlessSkipped(inputs, job.output(), format)) {
        written.add(job.output());
      }
      return null;
    } catch (IOException e) {
      return e;
    } catch (RuntimeException e) {
      // A bug in giftiff or in a listener on one file must not stop the others.
      return new IOException("failed unexpectedly: " + e, e);
    }
  }
}
