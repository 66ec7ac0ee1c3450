package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks that the manual's tables have every difference from the other plugins, and no other. */
class DifferentialTest {
  private static final Path MANUAL = Path.of("docs", "reference", "differences.md");

  /** A plugin to compare with. Where it behaves as the JDK's does, the JDK's rows apply. */
  enum Other {
    JDK(Plugins.JDK, "The JDK", new JdkDifferences()),
    TWELVE_MONKEYS(Plugins.TWELVE_MONKEYS, "TwelveMonkeys", new TwelveMonkeysDifferences()),
    JAI(Plugins.JAI, "jai-imageio", new JaiDifferences());

    final Plugins plugin;
    final String heading;
    final Rules known;

    Other(Plugins plugin, String heading, Rules known) {
      this.plugin = plugin;
      this.heading = heading;
      this.known = known;
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyDifferenceHasARowAndEveryRowADifference(Other other) throws IOException {
    Comparison comparison = new Comparison(other.plugin);
    try (var alone = other.plugin.onlyNeighbour()) {
      compareTiffs(comparison);
      if (other == Other.JDK) {
        compareWhatOnlyTheJdkHas(comparison);
      }
    }
    List<Comparison.Difference> own =
        comparison.differences.stream()
            .filter(found -> other == Other.JDK || Other.JDK.known.rowFor(found).isEmpty())
            .toList();

    assertThat(comparison.calls).isGreaterThan(3000);
    assertThat(own.stream().filter(found -> other.known.rowFor(found).isEmpty())).isEmpty();
    // The tables describe Java 17. A later JDK may have fixed some of its faults.
    if (JRE.JAVA_17.isCurrentVersion()) {
      assertThat(own.stream().flatMap(found -> other.known.rowFor(found).stream()).distinct())
          .containsExactlyInAnyOrderElementsOf(other.known.rows());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theManualHasTheseRows(Other other) throws IOException {
    List<String> section =
        Files.readAllLines(MANUAL).stream()
            .dropWhile(line -> !line.equals("## " + other.heading))
            .skip(1)
            .takeWhile(line -> !line.startsWith("## "))
            .toList();

    assertThat(
            section.stream()
                .filter(line -> line.startsWith("| ") && !line.matches("\\| (Case|---) .*"))
                .map(line -> line.split("\\|")[1].strip()))
        .containsExactlyInAnyOrderElementsOf(other.known.rows());
  }

  private static void compareTiffs(Comparison comparison) throws IOException {
    Writes.compareTiffs(comparison);
    Reads.compareTiffs(comparison);
    Reads.compareDamaged(comparison);
    Copies.compareSamples(comparison, "tiff");
    Protocol.compare(comparison, "tiff");
  }

  /** GIF, and the calls that go through the JDK's {@code TIFFDirectory} or its other formats. */
  private static void compareWhatOnlyTheJdkHas(Comparison comparison) throws IOException {
    Writes.compareGifs(comparison);
    Reads.compareGifs(comparison);
    Copies.compareSamples(comparison, "gif");
    Protocol.compare(comparison, "gif");
    Copies.compareTranscoding(comparison);
    Corners.compare(comparison);
  }
}
