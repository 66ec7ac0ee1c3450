package io.giftiff.coding;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** How well a set of codewords can be read back, from worst to best. */
public enum CodeClass {
  /** Two symbols share a codeword. */
  SINGULAR,
  /** The codewords differ, but some string of them reads in two ways. */
  NOT_UNIQUELY_DECODABLE,
  /** Every string of codewords reads in one way, though a reader may have to look ahead. */
  UNIQUELY_DECODABLE,
  /** No codeword begins another, so each is known as soon as it ends. */
  PREFIX_FREE;

  /**
   * Classes a code over any letters, by the test of Sardinas and Patterson: follow what dangles
   * when one reading runs ahead of another. They can end together only if a codeword dangles.
   */
  public static CodeClass of(Collection<String> codewords) {
    NavigableSet<String> words = new TreeSet<>(codewords);
    if (words.size() < codewords.size()) {
      return SINGULAR;
    }
    if (words.contains("")) {
      return NOT_UNIQUELY_DECODABLE;
    }
    Deque<String> open = new ArrayDeque<>();
    words.forEach(word -> addEndsOfLongerWords(words, word, open));
    if (open.isEmpty()) {
      return PREFIX_FREE;
    }
    Set<String> seen = new HashSet<>();
    while (!open.isEmpty()) {
      String dangling = open.remove();
      if (words.contains(dangling)) {
        return NOT_UNIQUELY_DECODABLE;
      }
      if (seen.add(dangling)) {
        addEndsOfLongerWords(words, dangling, open);
        for (int cut = 1; cut < dangling.length(); cut++) {
          if (words.contains(dangling.substring(0, cut))) {
            open.add(dangling.substring(cut));
          }
        }
      }
    }
    return UNIQUELY_DECODABLE;
  }

  private static void addEndsOfLongerWords(
      NavigableSet<String> words, String start, Collection<String> ends) {
    words.tailSet(start, false).stream()
        .takeWhile(word -> word.startsWith(start))
        .forEach(word -> ends.add(word.substring(start.length())));
  }
}
