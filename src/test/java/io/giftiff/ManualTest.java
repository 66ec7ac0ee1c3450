package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Examples;
import io.giftiff.testing.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's programs and commands beside the samples, and follows its links. */
class ManualTest {
  /** The manual shows a finding and a difference with these commands. */
  private static final String FAILING = "giftiff (verify .*/tag-twice.tif|diff .* hills.jpg .*)";

  private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)");

  @ParameterizedTest
  @CsvSource({
    "README.md, 1, ''",
    "docs/java.md, 13, tiff.tags-unsorted at byte",
    "docs/gif.md, 5, 96 pixels wide",
    "docs/codecs.md, 2, # Samples",
    "docs/compatibility.md, 2, ''"
  })
  void programsRun(Path page, int count, String printed, @TempDir Path folder) throws Exception {
    Examples examples = Examples.of(page, folder);
    assertThat(examples.blocks("java")).hasSize(count);
    assertThat(examples.runJava(System.getProperty("java.class.path"))).contains(printed);
  }

  @ParameterizedTest
  @CsvSource({
    "README.md",
    "docs/cli.md",
    "docs/gif.md",
    "docs/video.md",
    "docs/conformance.md",
    "docs/diff.md",
    "docs/codecs.md",
    "docs/limits.md"
  })
  void commandsRun(Path page, @TempDir Path folder) throws Exception {
    Examples examples = Examples.of(page, folder);
    assertThat(examples.commands()).isNotEmpty();
    for (String command : examples.commands()) {
      Processes.Result result = examples.run(command);
      assertThat(result.exit())
          .as("%s: %s", command, result.out())
          .isEqualTo(command.matches(FAILING) ? 1 : 0);
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CHANGELOG.md", "samples/README.md").map(Path::of),
              files.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesAndHeadings(Path page) throws IOException {
    for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (!link.group(2).isEmpty()) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
