package io.giftiff.cli;

import io.giftiff.info.FileInfo;
import io.giftiff.info.InfoJson;
import io.giftiff.info.InfoText;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.RandomInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code giftiff info}. */
@Command(
    name = "info",
    description = "Show each file's pages or frames, and their tags.",
    footerHeading = "%nExamples:%n",
    footer = {"  giftiff info scan.tif", "  giftiff info *.gif --json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class InfoCommand extends ReadingCommand {

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Images, or - for standard input.")
  private List<String> files;

  @Option(names = "--json", description = "Print a JSON array with an object for each file.")
  private boolean json;

  @Option(names = "--frames", description = "List every frame of a long animation.")
  private boolean everyFrame;

  InfoCommand(Console console) {
    super(console);
  }

  @Override
  public Integer call() throws IOException {
    Limits limits = limits();
    List<Object> results = new ArrayList<>();
    int exit = SUCCESS;
    for (String file : files) {
      FileInfo info;
      try (RandomInput input =
          file.equals(STANDARD)
              ? RandomInput.of(console.in(), limits)
              : RandomInput.of(path(file), limits)) {
        info = FileInfo.of(input, limits);
      } catch (IOException e) {
        exit = fail(file, e);
        results.add(new JsonObject().with("file", file).with("error", describe(file, e)));
        continue;
      }
      if (json) {
        results.add(new JsonObject().with("file", file).withAll(InfoJson.of(info)));
      } else {
        for (String line :
            everyFrame ? InfoText.everyFrame(file, info) : InfoText.summary(file, info)) {
          console.print(line);
        }
      }
    }
    if (json) {
      console.printJson(results);
    }
    return exit;
  }
}
