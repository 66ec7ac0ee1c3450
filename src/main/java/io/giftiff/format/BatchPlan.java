package io.giftiff.format;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which file each input of a batch becomes. A folder's files keep their relative paths in the
 * output folder. Inputs that would share an output all fail, as does one whose output is another
 * input.
 */
public final class BatchPlan {
  /**
   * The work on one file.
   *
   * @param failure why it cannot be done, if that is known already
   * @param found whether the input was found in a folder, and not named
   */
  public record Job(Path input, Path output, @Nullable IOException failure, boolean found) {
    /** This job, failed for {@code reason}. */
    public Job refused(String reason) {
      return new Job(input, output, new FileSystemException(input.toString(), null, reason), found);
    }
  }

  private final List<Job> jobs = new ArrayList<>();
  private final List<Path> skipped = new ArrayList<>();

  /** The planned outputs, and the {@link FileKeys keys} of the inputs. */
  private final Set<Object> taken = new HashSet<>();

  /**
   * Plans for {@code inputs}.
   *
   * @param outputFolder null if each file is to replace itself
   * @param walk lists a folder
   * @param refine may give a job another output, or fail it
   */
  public BatchPlan(
      List<Path> inputs,
      @Nullable Path outputFolder,
      IOFunction<Path, FolderWalk.Listing> walk,
      UnaryOperator<Job> refine)
      throws IOException {
    Interruption interruption = Interruption.ofCurrentThread();
    for (Path input : new LinkedHashSet<>(inputs)) {
      if (Files.isDirectory(input)) {
        addFolder(input, interruption.run(() -> walk.apply(input)), outputFolder);
      } else {
        Path output = outputFolder == null ? input : outputFolder.resolve(input.getFileName());
        jobs.add(new Job(input, output, null, /* found= */ false));
      }
    }
    for (ListIterator<Job> all = jobs.listIterator(); all.hasNext(); ) {
      Job job = all.next();
      all.set(job.failure() == null ? refine.apply(job) : job);
      // An interrupt makes the files that were sniffed after it look unreadable.
      interruption.check();
    }
    if (outputFolder == null) {
      dropRepeats();
    } else {
      failCollisions();
      failReplacedInputs();
    }
    jobs.forEach(job -> taken.add(job.output()));
    interruption.check();
  }

  private void addFolder(Path folder, FolderWalk.Listing listing, @Nullable Path outputFolder) {
    Path mirror = Objects.requireNonNullElse(outputFolder, folder);
    Path outputs = mirror.toAbsolutePath().normalize();
    // Outputs that an earlier run left inside the folder are not inputs.
    boolean holdsOutputs = !folder.toAbsolutePath().normalize().startsWith(outputs);
    for (Path file : listing.images()) {
      if (FolderWalk.isAppleDouble(file)) {
        skipped.add(file);
      } else if (!holdsOutputs || !file.toAbsolutePath().normalize().startsWith(outputs)) {
        jobs.add(new Job(file, mirror.resolve(folder.relativize(file)), null, /* found= */ true));
      }
    }
    listing
        .unreadable()
        .forEach((path, failure) -> jobs.add(new Job(path, mirror, failure, /* found= */ true)));
    skipped.addAll(listing.others());
  }

  /** Keeps one job for a file that several names or symbolic links lead to. */
  private void dropRepeats() {
    Set<Path> seen = new HashSet<>();
    jobs.removeIf(
        job -> {
          try {
            return !seen.add(job.input().toRealPath());
          } catch (IOException missing) {
            return false; // its job will say so
          }
        });
  }

  private void failCollisions() {
    Map<Path, List<Path>> claims =
        jobs.stream()
            .filter(job -> job.failure() == null)
            .collect(
                Collectors.groupingBy(
                    Job::output, Collectors.mapping(Job::input, Collectors.toList())));
    jobs.replaceAll(
        job -> {
          List<Path> rivals = claims.getOrDefault(job.output(), List.of());
          if (job.failure() != null || rivals.size() < 2) {
            return job;
          }
          Path other = rivals.get(rivals.get(0).equals(job.input()) ? 1 : 0);
          return job.refused("would become " + job.output() + ", and so would " + other);
        });
  }

  /**
   * Fails each file whose output is another input. Files are worked on in parallel, so that input
   * may not have been read yet.
   */
  private void failReplacedInputs() {
    Map<Object, Integer> uses = new HashMap<>();
    for (Job job : jobs) {
      Object key = FileKeys.of(job.input());
      if (key != null) {
        uses.merge(key, 1, Integer::sum);
      }
    }
    taken.addAll(uses.keySet());
    jobs.replaceAll(
        job -> {
          Object key = job.failure() == null ? FileKeys.of(job.output()) : null;
          boolean replacesOther =
              key != null
                  && uses.getOrDefault(key, 0) > (key.equals(FileKeys.of(job.input())) ? 1 : 0);
          return replacesOther
              ? job.refused("would replace " + job.output() + ", which is also an input")
              : job;
        });
  }

  public List<Job> jobs() {
    return Collections.unmodifiableList(jobs);
  }

  /** The files in the folders that are of no wanted format. */
  public List<Path> skipped() {
    return List.copyOf(skipped);
  }

  /** Whether {@code file} is an input or a planned output. */
  public boolean isTaken(Path file) {
    return taken.contains(file) || taken.contains(FileKeys.of(file));
  }
}
