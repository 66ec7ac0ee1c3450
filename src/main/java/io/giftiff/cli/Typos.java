package io.giftiff.cli;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a mistyped name stands for. picocli's own guesses miss swapped letters. */
final class Typos {
  private static final int MOST_SLIPS = 2;
  private static final int SHORTEST_ABBREVIATION = 3;

  private Typos() {}

  static Optional<String> nearest(String typed, Collection<String> names) {
    String word = typed.toLowerCase(Locale.ROOT);
    int letters = word.replace("-", "").length();
    return names.stream()
        .filter(
            name ->
                slips(word, name) <= Math.min(MOST_SLIPS, letters / 3)
                    || (letters >= SHORTEST_ABBREVIATION && name.startsWith(word)))
        .min(Comparator.comparingInt(name -> slips(word, name)));
  }

  /** The fewest letters to add, drop, change or swap: the Damerau-Levenshtein distance. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
