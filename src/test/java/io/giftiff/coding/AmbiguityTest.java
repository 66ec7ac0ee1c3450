package io.giftiff.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class AmbiguityTest {
  private static final int LONGEST_TRIED = 10;

  @Test
  void findsTheShortestStringThatCountingAllReadingsFinds() {
    Random random = new Random(1);
    int ambiguous = 0;
    for (int round = 0; round < 200; round++) {
      Set<String> words = new TreeSet<>();
      random.ints(4, 2, 32).forEach(number -> words.add(bits(number)));
      Optional<Ambiguity> found = Ambiguity.find(words);
      assertThat(found.map(ambiguity -> ambiguity.text().length()).filter(n -> n <= LONGEST_TRIED))
          .as("%s", words)
          .isEqualTo(shortestAmbiguousLength(words));
      if (found.isPresent()) {
        ambiguous++;
        List<String> other = found.get().other();
        assertThat(other).isNotEqualTo(found.get().one()).isSubsetOf(words);
        assertThat(found.get().one()).isSubsetOf(words);
        assertThat(String.join("", other)).isEqualTo(found.get().text());
      }
    }
    assertThat(ambiguous).isBetween(20, 180);
  }

  /** The binary digits after a number's leading one. */
  private static String bits(int number) {
    return Integer.toBinaryString(number).substring(1);
  }

  private static Optional<Integer> shortestAmbiguousLength(Set<String> words) {
    for (int number = 2; number < 2 << LONGEST_TRIED; number++) {
      if (readings(bits(number), words) > 1) {
        return Optional.of(bits(number).length());
      }
    }
    return Optional.empty();
  }

  private static int readings(String text, Set<String> words) {
    return text.isEmpty()
        ? 1
        : words.stream()
            .filter(text::startsWith)
            .mapToInt(word -> readings(text.substring(word.length()), words))
            .sum();
  }
}
