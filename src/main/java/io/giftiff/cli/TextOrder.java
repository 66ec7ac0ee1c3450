package io.giftiff.cli;

import io.giftiff.text.NaturalOrder;
import java.util.List;
import java.util.Optional;

/** Notices numbered names that a shell has sorted as text. */
final class TextOrder {
  private TextOrder() {}

  /** The first two names whose numbers go down, as in "f12.png comes before f2.png". */
  static Optional<String> misplaced(List<String> names) {
    Optional<String> first = Optional.empty();
    for (int i = 1; i < names.size(); i++) {
      String before = names.get(i - 1);
      String after = names.get(i);
      if (NaturalOrder.compare(before, after) <= 0) {
        continue;
      }
      // Names that are out of order as text too have been put so on purpose.
      if (before.compareTo(after) > 0
          && lettersAndDigits(before).compareToIgnoreCase(lettersAndDigits(after)) > 0) {
        return Optional.empty();
      }
      if (first.isEmpty() && before.replaceAll("\\d+", "0").equals(after.replaceAll("\\d+", "0"))) {
        first = Optional.of(before + " comes before " + after);
      }
    }
    return first;
  }

  /** Most locales ignore punctuation when they sort. */
  private static String lettersAndDigits(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
