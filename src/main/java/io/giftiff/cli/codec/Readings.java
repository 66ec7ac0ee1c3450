package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the symbols that a string of code letters stands for, in a code of any class. */
final class Readings {
  /** Two are enough to show that a string is ambiguous. */
  private static final int MOST = 2;

  private Readings() {}

  /** One reading as a list of symbols, or two if there are several. */
  static List<List<String>> of(Map<String, String> codewords, String letters) {
    // For each position, the ways to decode the letters before it.
    List<List<List<String>>> upTo = new ArrayList<>();
    upTo.add(List.of(List.of()));
    int reached = 0;
    for (int end = 1; end <= letters.length(); end++) {
      List<List<String>> found = new ArrayList<>();
      for (Map.Entry<String, String> entry : codewords.entrySet()) {
        int start = end - entry.getValue().length();
        if (found.size() < MOST && letters.startsWith(entry.getValue(), start)) {
          upTo.get(start).forEach(before -> found.add(followedBy(before, entry.getKey())));
        }
      }
      upTo.add(found.stream().limit(MOST).toList());
      reached = found.isEmpty() ? reached : end;
    }
    if (reached < letters.length()) {
      throw new WrongCall("--decode: no codeword begins at letter " + (reached + 1));
    }
    return upTo.get(reached);
  }

  private static List<String> followedBy(List<String> symbols, String next) {
    return Stream.concat(symbols.stream(), Stream.of(next)).toList();
  }
}
