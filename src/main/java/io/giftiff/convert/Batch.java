package io.giftiff.convert;

import io.giftiff.format.FolderWalk;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.HeapShares;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Pipeline;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  private final List<Outcome> planned = new ArrayList<>();
  private final Format format;
  private final List<Path> skipped = new ArrayList<>();

  /**
   * The planned outputs, and the {@link FileKeys keys} of the inputs. No numbered page may take one
   * of those names.
   */
  private final Set<Object> taken = new HashSet<>();

  /**
   * Plans the conversion of {@code inputs} to {@code format}. A folder's files keep their relative
   * paths in {@code outputFolder}, and each output gets the format's suffix. If the format holds
   * one picture, a file of several pages becomes "scan-001.png" and so on. Inputs that would share
   * an output all fail, as does one whose output is another input.
   */
  public Batch(List<Path> inputs, Path outputFolder, Format format) throws IOException {
    this.format = format;
    Interruption interruption = Interruption.ofCurrentThread();
    Path outputs = outputFolder.toAbsolutePath().normalize();
    for (Path input : new LinkedHashSet<>(inputs)) {
      if (!Files.isDirectory(input)) {
        plan(input, outputFolder.resolve(input.getFileName()));
        continue;
      }
      // Outputs that an earlier run left inside the folder are not inputs.
      boolean holdsOutputs = !input.toAbsolutePath().normalize().startsWith(outputs);
      FolderWalk.Listing listing = interruption.run(() -> FolderWalk.listImages(input));
      for (Path file : listing.images()) {
        interruption.check();
        if (FolderWalk.isAppleDouble(file)) {
          skipped.add(file);
        } else if (!holdsOutputs || !file.toAbsolutePath().normalize().startsWith(outputs)) {
          plan(file, outputFolder.resolve(input.relativize(file)));
        }
      }
      listing
          .unreadable()
          .forEach((path, failure) -> planned.add(new Outcome(path, outputFolder, failure)));
      skipped.addAll(listing.others());
    }
    failCollisions();
    failReplacedInputs();
    planned.forEach(job -> taken.add(job.output()));
    interruption.check(); // an interrupt makes the files that were sniffed after it look unreadable
  }

  private void plan(Path input, Path mirrored) {
    String name = mirrored.getFileName().toString();
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    try {
      // A photo.heic that fails here does not take the output's name from the photo.jpg beside it.
      planned.add(
          new Outcome(
              input,
              mirrored.resolveSibling(stem + "." + format.suffix()),
              FolderWalk.refusalOfForeign(input)));
    } catch (InvalidPathException e) {
      planned.add(refusal(input, mirrored, "is no valid name in this locale; try LANG=C.UTF-8"));
    }
  }

  private static Outcome refusal(Path input, Path output, String reason) {
    return new Outcome(input, output, new FileSystemException(input.toString(), null, reason));
  }

  private void failCollisions() {
    Map<Path, List<Path>> claims =
        planned.stream()
            .filter(job -> job.failure() == null)
            .collect(
                Collectors.groupingBy(
                    Outcome::output, Collectors.mapping(Outcome::input, Collectors.toList())));
    planned.replaceAll(
        job -> {
          List<Path> rivals = claims.getOrDefault(job.output(), List.of());
          if (job.failure() != null || rivals.size() < 2) {
            return job;
          }
          Path other = rivals.get(rivals.get(0).equals(job.input()) ? 1 : 0);
          String reason = "would become " + job.output() + ", and so would " + other;
          return refusal(job.input(), job.output(), reason);
        });
  }

  /**
   * Fails each file whose output is another input. Files are converted in parallel, so that input
   * may not have been read yet.
   */
  private void failReplacedInputs() {
    Map<Object, Integer> uses = new HashMap<>();
    for (Outcome job : planned) {
      Object key = FileKeys.of(job.input());
      if (key != null) {
        uses.merge(key, 1, Integer::sum);
      }
    }
    taken.addAll(uses.keySet());
    planned.replaceAll(
        job -> {
          Object key = job.failure() == null ? FileKeys.of(job.output()) : null;
          boolean replacesOther =
              key != null
                  && uses.getOrDefault(key, 0) > (key.equals(FileKeys.of(job.input())) ? 1 : 0);
          if (!replacesOther) {
            return job;
          }
          String reason = "would replace " + job.output() + ", which is also an input";
          return refusal(job.input(), job.output(), reason);
        });
  }

  /** How many files there are to convert. */
  public int size() {
    return planned.size();
  }

  /** How many files in the folders were skipped because they are not images. */
  public int skipped() {
    return skipped.size();
  }

  /** The files that {@link #skipped} counts. */
  public List<Path> skippedFiles() {
    return List.copyOf(skipped);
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
      for (Outcome job : planned) {
        pipeline.submit(
            0,
            () ->
                job.failure() != null
                    ? job
                    : interruption.run(() -> convert(job, fixed, heap, listener)));
      }
      pipeline.finish();
    }
  }

  private Outcome convert(
      Outcome job, ConvertOptions options, HeapShares heap, ConvertListener listener) {
    ConvertListener once = new FileListener(listener);
    Set<Path> written = new LinkedHashSet<>();
    return heap.run(
        (limits, threads) -> {
          IOException failure =
              attempt(job, options.clone().limits(limits).parallelism(threads), once, written);
          return new Outcome(job.input(), job.output(), failure, List.copyOf(written));
        },
        Batch::lackedMemory);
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
  }

  private static boolean lackedMemory(Outcome outcome) {
    return Stream.<Throwable>iterate(outcome.failure(), Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof LimitException limit && limit.kind() == Limits.Kind.IMAGE_BYTES);
  }

  /**
   * Converts the input of {@code job}, adds its new files to {@code written}, and returns the
   * failure if there is one.
   */
  private @Nullable IOException attempt(
      Outcome job, ConvertOptions options, ConvertListener listener, Set<Path> written) {
    Converter converter = new Converter(options, listener);
    List<Input> inputs = List.of(Input.of(job.input()));
    try {
      if (!format.file().holdsManyPages()) {
        Steps steps = new Steps(options, format.file());
        converter.run(
            inputs,
            null,
            format,
            all -> new BatchFiles(job.output(), this::isTaken, written, steps, listener));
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

  private boolean isTaken(Path file) {
    return taken.contains(file) || taken.contains(FileKeys.of(file));
  }
}
