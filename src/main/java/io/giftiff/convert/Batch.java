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
   * @param failure null if the output was written
   */
  public record Outcome(Path input, Path output, @Nullable IOException failure) {}

  private final List<Outcome> planned = new ArrayList<>();
  private final Format format;
  private int skipped;

  /**
   * Plans the conversion of {@code inputs} to {@code format}. A folder's files keep their relative
   * paths in {@code outputFolder}, and each output gets the format's suffix. Inputs that would
   * share an output all fail, as does one whose output is another input.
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
          skipped++;
        } else if (!holdsOutputs || !file.toAbsolutePath().normalize().startsWith(outputs)) {
          plan(file, outputFolder.resolve(input.relativize(file)));
        }
      }
      listing
          .unreadable()
          .forEach((path, failure) -> planned.add(new Outcome(path, outputFolder, failure)));
      skipped += listing.others();
    }
    failCollisions();
    failReplacedInputs();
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
    return skipped;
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
    // Progress is counted in whole files, so a single file's is not passed on. A retry with more
    // memory must not repeat the warnings.
    Set<String> told = ConcurrentHashMap.newKeySet();
    ConvertListener once =
        (input, message) -> {
          if (told.add(message)) {
            listener.warning(input, message);
          }
        };
    return heap.run(
        (limits, threads) ->
            convert(new Converter(options.clone().limits(limits).parallelism(threads), once), job),
        Batch::lackedMemory);
  }

  private static boolean lackedMemory(Outcome outcome) {
    return Stream.<Throwable>iterate(outcome.failure(), Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof LimitException limit && limit.kind() == Limits.Kind.IMAGE_BYTES);
  }

  private Outcome convert(Converter converter, Outcome job) {
    try {
      Path folder = Objects.requireNonNull(job.output().toAbsolutePath().getParent());
      if (Files.isRegularFile(folder)) {
        throw new FileSystemException(folder.toString(), null, "is a file, not a folder");
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      converter.convert(List.of(Input.of(job.input())), job.output(), format);
      return job;
    } catch (IOException e) {
      return new Outcome(job.input(), job.output(), e);
    } catch (RuntimeException e) {
      // A bug in giftiff or in a listener on one file must not stop the others.
      return new Outcome(
          job.input(), job.output(), new IOException("failed unexpectedly: " + e, e));
    }
  }
}
