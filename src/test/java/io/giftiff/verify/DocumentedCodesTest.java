package io.giftiff.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's table of TIFF's finding codes is the code's own. */
class DocumentedCodesTest {
  @Test
  void eachRuleHasItsRowWithItsSeverity() throws IOException {
    List<String> documented =
        Pattern.compile("(?m)^\\| `(tiff\\.[\\w-]+)` \\| (\\w+) \\|")
            .matcher(Files.readString(Path.of("docs/reference/findings.md")))
            .results()
            .map(row -> row.group(1) + " " + row.group(2))
            .toList();
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(TiffRule.values())
                .map(rule -> rule.code() + " " + rule.severity().name().toLowerCase(Locale.ROOT))
                .toList());
  }

  @Test
  void soHasEachRuleForFilesAndManifests() throws IOException {
    String manual = Files.readString(Path.of("docs/reference/findings.md"));
    for (FileRule rule : FileRule.values()) {
      assertThat(manual)
          .contains(
              "| `"
                  + rule.code()
                  + "` | "
                  + rule.severity().name().toLowerCase(Locale.ROOT)
                  + " |");
    }
  }
}
