package io.giftiff.coding;

import java.util.Collection;
import java.util.NavigableSet;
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

  /** Classifies {@code codewords}, which may use any letters. */
  public static CodeClass of(Collection<String> codewords) {
    NavigableSet<String> words = new TreeSet<>(codewords);
    if (words.size() < codewords.size()) {
      return SINGULAR;
    }
    if (Ambiguity.find(words).isPresent()) {
      return NOT_UNIQUELY_DECODABLE;
    }
    return words.stream().allMatch(word -> Ambiguity.longerWords(words, word).isEmpty())
        ? PREFIX_FREE
        : UNIQUELY_DECODABLE;
  }
}
