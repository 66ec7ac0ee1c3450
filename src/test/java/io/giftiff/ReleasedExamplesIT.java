package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Examples;
import io.giftiff.testing.Processes;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Programs and commands that follow the manual of 0.2.0 work with the jars that were just built.
 */
class ReleasedExamplesIT {
  private static final Path EXAMPLES = Path.of("samples/stored-0.2.0/examples");

  /** The manual gives this file to verify in order to show a finding. */
  private static final String FAULTY = "samples/quirks/tag-twice.tif";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "README.md, PT0.08S",
    "java.md, tiff.tags-unsorted at byte",
    "gif.md, 96 pixels wide",
    "codecs.md, # Samples"
  })
  void programsCompileAndRun(String page, String printed) throws Exception {
    Path commonsIo =
        Path.of(FileUtils.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String classPath = System.getProperty("library.jar") + File.pathSeparator + commonsIo;
    assertThat(Examples.of(EXAMPLES.resolve(page), folder).runJava(classPath)).contains(printed);
  }

  @ParameterizedTest
  @CsvSource({"cli.md, 8", "gif.md, 9", "codecs.md, 4", "conformance.md, 5"})
  void commandsRun(String page, int count) throws Exception {
    Examples examples = Examples.of(EXAMPLES.resolve(page), folder);
    List<String> lines = examples.commands();
    assertThat(lines).hasSize(count);
    for (String line : lines) {
      Processes.Result result = examples.run(line, "-jar", System.getProperty("cli.jar"));
      assertThat(result.exit())
          .as("%s: %s", line, result.out())
          .isEqualTo(line.contains(FAULTY) ? 1 : 0);
    }
  }
}
