package io.giftiff.cli;

import io.giftiff.info.FileInfo;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.RandomInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
  private static final int LONGEST_VALUE = 200;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Images, or - for standard input.")
  private List<String> files;

  @Option(names = "--json", description = "Print a JSON array with an object for each file.")
  private boolean json;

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
          file.equals(STANDARD) ? RandomInput.of(console.in()) : RandomInput.of(path(file))) {
        info = new FileInfo(input, limits);
      } catch (IOException e) {
        exit = fail(file, e);
        results.add(Json.object("file", file, "error", describe(file, e)));
        continue;
      }
      if (json) {
        Map<String, @Nullable Object> result = Json.object("file", file);
        result.putAll(info.summary());
        result.putAll(Json.object("pages", info.pages(), "warnings", info.warnings()));
        results.add(result);
      } else {
        print(file, info);
      }
    }
    if (json) {
      console.printJson(results);
    }
    return exit;
  }

  private void print(String file, FileInfo info) throws IOException {
    Map<String, Object> summary = new LinkedHashMap<>(info.summary());
    Object format = summary.remove("format");
    String unit = "GIF".equals(format) ? "frame" : "page";
    int count = info.pages().size();
    console.print(
        file
            + ": "
            + format
            + ", "
            + count
            + " "
            + unit
            + (count == 1 ? "" : "s")
            + phrases(summary));
    for (Map<String, Object> page : info.pages()) {
      Map<String, Object> rest = new LinkedHashMap<>(page);
      String heading =
          "  "
              + unit
              + " "
              + rest.remove("page")
              + ": "
              + rest.remove("width")
              + "x"
              + rest.remove("height");
      Object tags = rest.remove("tags");
      console.print(heading + phrases(rest));
      printTags(tags, "    ");
    }
    for (String warning : info.warnings()) {
      console.print("  warning: " + warning);
    }
  }

  /** Each property as a few words, after a comma. What is false or empty is left out. */
  private static String phrases(Map<String, Object> properties) {
    StringBuilder text = new StringBuilder();
    properties.forEach(
        (name, value) -> {
          if (!value.equals(false) && !value.equals(List.of())) {
            text.append(", ").append(phrase(name, value));
          }
        });
    return text.toString();
  }

  private static String phrase(String name, Object value) {
    return switch (name) {
      case "version", "byteOrder", "compression", "photometric", "sampleFormat" -> value.toString();
      case "bytes", "colors" -> value + " " + name;
      case "bigTiff" -> "BigTIFF";
      case "bitsPerSample" -> join(value, "+") + " bits";
      case "dpi" -> join(value, "x") + " dpi";
      case "tile", "strip" -> name + "s of " + join(value, "x");
      case "delayMs", "durationMs" -> name.replace("Ms", " ") + value + " ms";
      case "loop" -> value.equals(0) ? "loops forever" : "repeats " + value + " times";
      default -> value.equals(true) ? name : name + " " + join(value, "; ");
    };
  }

  private void printTags(@Nullable Object tags, String indent) throws IOException {
    for (Object entry : tags instanceof List<?> list ? list : List.of()) {
      Map<?, ?> tag = (Map<?, ?>) entry;
      if (tag.get("directories") instanceof List<?> directories) {
        for (Object directory : directories) {
          console.print(indent + tag.get("name") + ":");
          printTags(directory, indent + "  ");
        }
      } else if (tag.get("values") instanceof List<?> values
          && tag.get("count") instanceof Integer count) {
        boolean partial = values.size() < count && !"ASCII".equals(tag.get("type"));
        console.print(
            indent
                + tag.get("name")
                + ": "
                + join(values, " ")
                + (partial ? " ... (" + count + " values)" : ""));
      }
    }
  }

  private static String join(Object value, String separator) {
    String text =
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(separator))
            : value.toString();
    return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
  }
}
