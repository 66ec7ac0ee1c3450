package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

/** Holds the table in docs/jdk.md true: it has every difference from the JDK, and no other. */
class DifferentialTest {
  private static final Comparison COMPARISON = new Comparison();
  private static final Differences KNOWN = new Differences();

  @BeforeAll
  static void compare() throws IOException {
    Writes.compareTiffs(COMPARISON);
    Writes.compareGifs(COMPARISON);
    Reads.compareTiffs(COMPARISON);
    Reads.compareGifs(COMPARISON);
    Reads.compareDamaged(COMPARISON);
    Copies.compareTranscoding(COMPARISON);
    Corners.compare(COMPARISON);
    for (String format : List.of("gif", "tiff")) {
      Copies.compareSamples(COMPARISON, format);
      Protocol.compare(COMPARISON, format);
    }
  }

  @Test
  void everyDifferenceHasARow() {
    assertThat(COMPARISON.calls).isGreaterThan(4000);
    assertThat(COMPARISON.differences.stream().filter(found -> KNOWN.rowFor(found).isEmpty()))
        .isEmpty();
  }

  /** The table describes Java 17. A later JDK may have mended some of its faults. */
  @Test
  @EnabledOnJre(JRE.JAVA_17)
  void everyRowIsStillADifference() {
    assertThat(
            COMPARISON.differences.stream()
                .flatMap(found -> KNOWN.rowFor(found).stream())
                .distinct())
        .containsExactlyInAnyOrderElementsOf(KNOWN.rows());
  }

  @Test
  void theManualHasTheseRows() throws IOException {
    assertThat(
            Files.readAllLines(Path.of("docs", "jdk.md")).stream()
                .filter(line -> line.startsWith("| "))
                .skip(2)
                .map(line -> line.split("\\|")[1].strip()))
        .containsExactlyInAnyOrderElementsOf(KNOWN.rows());
  }
}
