package io.giftiff.cli;

import io.giftiff.cli.support.Failures;
import io.giftiff.cli.support.Json;
import io.giftiff.cli.support.JsonObject;
import io.giftiff.info.FileInfo;
import io.giftiff.info.InfoJson;
import io.giftiff.info.InfoText;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOBiConsumer;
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

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Images, or - for standard input.")
  private List<String> files;

  @Option(names = "--json", description = "Print a JSON array with an object for each file.")
  private boolean json;

  @Option(names = "--frames", description = "List every frame of a long animation.")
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
    for (String file : files) {
      FileInfo info = null;
      try (RandomInput input =
          file.equals(STANDARD)
              ? RandomInput.of(console.in(), limits)
              : RandomInput.of(path(file), limits)) {
        info = FileInfo.of(input, limits);
        described.accept(file, info);
      } catch (IOException e) {
        if (info != null) {
          throw e; // the output has failed, and not the file
        }
        exit = fail(file, e);
        failed.accept(file, Failures.describe(file, e));
      }
    }
    return exit;
  }
}
