package io.giftiff.cli;

import io.giftiff.cli.support.Failures;
import io.giftiff.cli.support.Json;
import io.giftiff.cli.support.JsonObject;
import io.giftiff.format.FolderWalk;
import io.giftiff.info.FileInfo;
import io.giftiff.info.InfoJson;
import io.giftiff.info.InfoText;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import io.giftiff.text.NaturalOrder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff info}. */
@Command(
    name = "info",
    description = "Show each file's pages or frames, and their tags.",
    footer = {"  giftiff info scan.tif", "  giftiff info *.gif --json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InfoCommand extends ReadingCommand {

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Images, folders of them, or - for standard input.")
  private List<String> files;

  @Option(names = "--json", description = "Print a JSON array with an object for each file.")
  private boolean json;

  @Option(
      names = "--frames",
      description = "List every frame or page of a long animation or stack.")
  private boolean everyFrame;

  @Override
  public Integer call() throws IOException {
    Limits limits = limits();
    if (!json) {
      return describeEach(
          limits,
          (file, info) -> new InfoText(info, console::print).write(file, everyFrame),
          (file, error) -> {});
    }
    try (Json array = new Json(console.out())) {
      array.beginArray();
      int exit =
          describeEach(
              limits,
              (file, info) -> array.write(InfoJson.of(file, info)),
              (file, error) ->
                  array.write(new JsonObject().with("file", file).with("error", error)));
      array.endArray();
      return exit;
    }
  }

  /** Passes each file to {@code described} while it is open, or its error to {@code failed}. */
  private int describeEach(
      Limits limits, IOBiConsumer<String, FileInfo> described, IOBiConsumer<String, String> failed)
      throws IOException {
    int exit = SUCCESS;
    for (String name : files) {
      Map<String, IOException> failures = new LinkedHashMap<>();
      for (String file : imagesOf(name, failures)) {
        IOException failure = describe(file, limits, described);
        if (failure != null) {
          exit = report(file, failure, failed);
        }
      }
      for (Map.Entry<String, IOException> failure : failures.entrySet()) {
        exit = report(failure.getKey(), failure.getValue(), failed);
      }
    }
    return exit;
  }

  /**
   * The images at any depth in the folder {@code name}, or else that name. What cannot be listed
   * goes to {@code failures}.
   */
  private static List<String> imagesOf(String name, Map<String, IOException> failures) {
    try {
      if (name.equals(STANDARD) || !Files.isDirectory(path(name))) {
        return List.of(name);
      }
      FolderWalk.Listing listing = FolderWalk.listImages(path(name));
      listing.unreadable().forEach((path, failure) -> failures.put(path.toString(), failure));
      List<String> images =
          listing.images().stream()
              .filter(file -> !FolderWalk.isAppleDouble(file))
              .map(Path::toString)
              .sorted(NaturalOrder::compare)
              .toList();
      if (images.isEmpty() && failures.isEmpty()) {
        throw new FileSystemException(name, null, "holds no image");
      }
      return images;
    } catch (IOException e) {
      failures.put(name, e);
      return List.of();
    }
  }

  /** Passes {@code file} to {@code described}, or returns why it cannot be read. */
  private @Nullable IOException describe(
      String file, Limits limits, IOBiConsumer<String, FileInfo> described) throws IOException {
    FileInfo info = null;
    try (RandomInput input =
        file.equals(STANDARD)
            ? RandomInput.of(console.in(), limits)
            : RandomInput.of(path(file), limits)) {
      info = FileInfo.of(input, limits);
      described.accept(file, info);
      return null;
    } catch (IOException e) {
      if (info != null) {
        throw e; // the output has failed, and not the file
      }
      return e;
    }
  }

  private int report(String file, IOException failure, IOBiConsumer<String, String> failed)
      throws IOException {
    int exit = fail(file, failure);
    failed.accept(file, Failures.describe(file, failure));
    return exit;
  }
}
