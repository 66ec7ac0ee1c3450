package io.giftiff.coding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Two sequences of codewords that spell the same string, and so prove a code ambiguous. */
public record Ambiguity(List<String> one, List<String> other) {
  /** Copies the lists. */
  public Ambiguity {
    one = List.copyOf(one);
    other = List.copyOf(other);
  }

  /** A sequence of codewords. It links to the one before it, so that longer ones share memory. */
  private record Reading(@Nullable Reading before, String word, int letters) {
    static Reading of(String word) {
      return new Reading(null, word, word.length());
    }

    Reading then(String next) {
      return new Reading(this, next, letters + next.length());
    }

    List<String> words() {
      List<String> words = new ArrayList<>();
      for (Reading at = this; at != null; at = at.before) {
        words.add(at.word);
      }
      Collections.reverse(words);
      return words;
    }
  }

  /** Two readings of the same letters, of which {@code ahead} has a dangling suffix more. */
  private record Race(Reading ahead, Reading behind) {
    String dangling() {
      return ahead.word.substring(ahead.word.length() - (ahead.letters - behind.letters));
    }
  }

  /**
   * Finds a shortest string that decodes in two ways, by the Sardinas-Patterson test: follow the
   * dangling suffixes that are left when one reading is longer than another, until one is itself a
   * codeword. A codeword that is given twice counts once.
   *
   * @return empty if {@code codewords} are uniquely decodable
   */
  public static Optional<Ambiguity> find(Collection<String> codewords) {
    NavigableSet<String> words = new TreeSet<>(codewords);
    if (words.contains("")) {
      return Optional.of(new Ambiguity(List.of(""), List.of("", "")));
    }
    Queue<Race> open = new PriorityQueue<>(Comparator.comparingInt(race -> race.ahead.letters));
    for (String word : words) {
      for (String longer : longerWords(words, word)) {
        open.add(new Race(Reading.of(longer), Reading.of(word)));
      }
    }
    Set<String> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Race race = open.remove();
      String dangling = race.dangling();
      if (words.contains(dangling)) {
        return Optional.of(new Ambiguity(race.ahead.words(), race.behind.then(dangling).words()));
      }
      if (!seen.add(dangling)) {
        continue;
      }
      for (String longer : longerWords(words, dangling)) {
        open.add(new Race(race.behind.then(longer), race.ahead));
      }
      for (int cut = 1; cut < dangling.length(); cut++) {
        if (words.contains(dangling.substring(0, cut))) {
          open.add(new Race(race.ahead, race.behind.then(dangling.substring(0, cut))));
        }
      }
    }
    return Optional.empty();
  }

  /** The string that both sequences spell. */
  public String text() {
    return String.join("", one);
  }

  /** The words that begin with {@code start} and are longer. */
  static List<String> longerWords(NavigableSet<String> words, String start) {
    return words.tailSet(start, false).stream().takeWhile(word -> word.startsWith(start)).toList();
  }
}
