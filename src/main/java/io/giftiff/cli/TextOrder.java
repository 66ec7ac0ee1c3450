package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import io.giftiff.text.NaturalOrder;
import java.util.List;

/** A shell expands frame*.png as 1, 10, 11, 2, which is rarely what was meant. */
final class TextOrder {
  private TextOrder() {}

  /** Warns of the first two {@code names} whose numbers go down, if they are sorted as text. */
  static void warnOfMisplaced(List<String> names, Console console) {
    String first = null;
    for (int i = 1; i < names.size(); i++) {
      String before = names.get(i - 1);
      String after = names.get(i);
      if (NaturalOrder.compare(before, after) <= 0) {
        continue;
      }
      // Names that are out of order as text too have been put so on purpose.
      if (before.compareTo(after) > 0
          && lettersAndDigits(before).compareToIgnoreCase(lettersAndDigits(after)) > 0) {
        return;
      }
      if (first == null && before.replaceAll("\\d+", "0").equals(after.replaceAll("\\d+", "0"))) {
        first = before + " comes before " + after;
      }
    }
    if (first != null) {
      console.complain(
          "warning: "
              + first
              + ", as a shell sorts names; give their folder to take them in natural order");
    }
  }

  /** Most locales ignore punctuation when they sort. */
  private static String lettersAndDigits(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
