package io.giftiff.cli;

import io.giftiff.cli.ffmpeg.Ffmpeg;
import io.giftiff.cli.support.JsonObject;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.HeapShares;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.verify.Diff;
import io.giftiff.verify.Differ;
import io.giftiff.verify.Property;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff diff}. */
@Command(
    name = "diff",
    description = {
      "Compare what two images, or two folders of them, show and mean.",
      "Exits with 0 if they are the same, 1 if they differ or cannot be read, and 2 for a usage error."
    },
    footer = {
      "  giftiff diff scan.tif scan.png",
      "  giftiff diff masters migrated",
      "  giftiff diff photo.tif photo.jpg --tolerance 8 --image where.png"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DiffCommand extends ReadingCommand {
  /**
   * What came of one pair of files: a {@code diff}, a {@code failure}, or neither if a file has no
   * partner.
   */
  record Outcome(Differ.Pair files, @Nullable Diff diff, @Nullable IOException failure) {
    boolean same() {
      return diff != null && diff.same();
    }
  }

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A file, a folder, or - for standard input.")
  private String first;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "Another of the same kind, in any format.")
  private String second;

  @Option(
      names = "--tolerance",
      paramLabel = "N",
      description = "Let each sample differ by up to N levels, as in a lossy copy.")
  private double tolerance;

  @Option(
      names = "--ignore",
      paramLabel = "NAME",
      split = ",",
      description =
          "Leave out tags, resolution, profile, orientation, color, indexes, no-data, place, delay, loop, pages or subfiles.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--image",
      paramLabel = "FILE",
      description = "Draw the differing pixels in red. A TIFF, GIF or PDF gets every page.")
  private @Nullable String image;

  @Option(names = "--force", description = "Overwrite the image if it exists.")
  private boolean force;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(names = "--salvage", description = "Compare what can be read of a damaged file.")
  private boolean salvage;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads; by default, every core.")
  private @Nullable Integer threads;

  private final List<Outcome> outcomes = new ArrayList<>();
  private boolean folders;

  @Override
  public Integer call() throws IOException {
    Differ differ = differ(limits(), parallelism(threads));
    if (first.equals(STANDARD) && second.equals(STANDARD)) {
      throw new WrongCall("only one file can come from standard input");
    }
    folders = isFolder(first) || isFolder(second);
    if (folders && (isFile(first) || isFile(second))) {
      throw new WrongCall("give two files or two folders");
    }
    if (folders) {
      compareFolders();
    } else {
      Differ.Pair files = new Differ.Pair(path(first), path(second));
      take(image == null ? compare(differ, files) : draw(differ, files, image));
    }
    long same = outcomes.stream().filter(Outcome::same).count();
    if (json) {
      console.printJson(
          new JsonObject()
              .with("same", same)
              .with("different", outcomes.size() - same)
              .with("files", outcomes.stream().map(DiffReport::asJson).toList()));
    } else if (folders) {
      console.print(
          outcomes.size()
              + (outcomes.size() == 1 ? " file: " : " files: ")
              + same
              + " the same, "
              + (outcomes.size() - same)
              + " not");
    }
    return same == outcomes.size() ? SUCCESS : FAILURE;
  }

  private static boolean isFolder(String name) throws IOException {
    return !name.equals(STANDARD) && Files.isDirectory(path(name));
  }

  private static boolean isFile(String name) throws IOException {
    return name.equals(STANDARD) || Files.exists(path(name)) && !isFolder(name);
  }

  private Differ differ(Limits limits, Parallelism parallelism) {
    try {
      return new Differ(limits, parallelism)
          .withTolerance(tolerance)
          .ignoring(ignored.stream().map(DiffCommand::property).collect(Collectors.toSet()))
          .withSalvage(salvage)
          .withVideoDecoder(new Ffmpeg());
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  private static Property property(String name) {
    return Stream.of(Property.values())
        .filter(property -> property.key().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> new WrongCall("--ignore knows nothing called '" + name + "'"));
  }

  private void compareFolders() throws IOException {
    if (image != null) {
      throw new WrongCall("--image needs two files, not folders");
    }
    List<Differ.Pair> pairs = Differ.pair(path(first), path(second));
    if (pairs.isEmpty()) {
      throw new FileSystemException(first + ", " + second, null, "hold no image");
    }
    HeapShares heap = new HeapShares(pairs.size(), limits(), parallelism(threads));
    try (ProgressBar bar = new ProgressBar(console);
        Pipeline<Outcome> pipeline =
            new Pipeline<>(
                heap.forFiles(),
                outcome -> {
                  if (!outcome.same()
                      || !Objects.requireNonNull(outcome.diff()).warnings().isEmpty()) {
                    bar.hide();
                  }
                  take(outcome);
                  bar.show((double) outcomes.size() / pairs.size());
                })) {
      for (Differ.Pair pair : pairs) {
        pipeline.submit(
            0,
            () ->
                heap.run(
                    (limits, parallelism) -> compare(differ(limits, parallelism), pair),
                    outcome -> HeapShares.lackedMemory(outcome.failure())));
      }
      pipeline.finish();
    }
  }

  private Outcome compare(Differ differ, Differ.Pair files) {
    try {
      return new Outcome(
          files,
          files.first() == null || files.second() == null
              ? null
              : differ.compare(input(files.first()), input(files.second())),
          null);
    } catch (IOException e) {
      return new Outcome(files, null, e);
    }
  }

  private Outcome draw(Differ differ, Differ.Pair files, String image) throws IOException {
    Format format =
        Format.ofSuffix(image)
            .orElseThrow(
                () -> new WrongCall("--image needs a name such as where.png or where.tif"));
    requireDistinct(first, image);
    requireDistinct(second, image);
    AtomicReference<Diff> diff = new AtomicReference<>();
    try {
      write(
          image,
          force,
          out -> diff.set(differ.compare(input(path(first)), input(path(second)), out, format)));
      return new Outcome(files, diff.get(), null);
    } catch (IOException e) {
      return new Outcome(files, null, e);
    }
  }

  private Input input(Path file) {
    return file.toString().equals(STANDARD)
        ? Input.of("standard input", console.in())
        : Input.of(file);
  }

  private void take(Outcome outcome) throws IOException {
    outcomes.add(outcome);
    if (outcome.failure() != null) {
      fail(DiffReport.title(outcome.files()), outcome.failure());
    }
    for (String warning : outcome.diff() == null ? List.<String>of() : outcome.diff().warnings()) {
      console.complain("warning: " + warning);
    }
    if (!json && !(folders && outcome.same())) {
      DiffReport.print(outcome, console);
    }
  }

  @Override
  protected String advice(IOException failure) {
    return Remedies.remedyOf(failure).isPresent() && !salvage
        ? "--salvage compares what can be read"
        : "";
  }
}
