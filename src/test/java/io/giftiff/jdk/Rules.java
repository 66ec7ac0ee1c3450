package io.giftiff.jdk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The known differences from one plugin. Each has the first cell of its row in the manual, and
 * patterns for the lines of a {@link Comparison} that it explains.
 */
abstract class Rules {
  static final String ANY = ".*";
  static final String THROWS = ".*Exception";
  static final String REFUSAL = "IllegalArgumentException";
  static final String PIXELS = "pixels( in the JDK)?";

  /** The parts of a line, as regular expressions. */
  private record Rule(String row, String call, String aspect, String theirs, String ours) {
    boolean explains(Comparison.Difference found) {
      return found.call().matches(call)
          && found.aspect().matches(aspect)
          && found.theirs().matches(theirs)
          && found.ours().matches(ours);
    }
  }

  private final List<Rule> rules = new ArrayList<>();
  private String row = "";

  Set<String> rows() {
    return rules.stream().map(Rule::row).collect(Collectors.toSet());
  }

  Optional<String> rowFor(Comparison.Difference found) {
    return rules.stream().filter(rule -> rule.explains(found)).map(Rule::row).findFirst();
  }

  Rules row(String firstCell) {
    row = firstCell;
    return this;
  }

  Rules has(String call, String aspect, String theirs, String ours) {
    rules.add(new Rule(row, call, aspect, theirs, ours));
    return this;
  }
}
