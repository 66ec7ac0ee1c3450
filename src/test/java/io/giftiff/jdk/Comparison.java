package io.giftiff.jdk;

import io.giftiff.testing.Plugins;
import java.util.ArrayList;
import java.util.List;

/** Makes the same calls on another plugin and on ours, and collects what differs. */
final class Comparison {
  /** One aspect of a call's result, as each plugin has it. */
  record Difference(String call, String aspect, String theirs, String ours) {
    @Override
    public String toString() {
      return String.join(" | ", call, aspect, theirs, ours);
    }
  }

  final Plugins other;
  final List<Difference> differences = new ArrayList<>();
  int calls;

  Comparison(Plugins other) {
    this.other = other;
  }

  void compare(String call, Seen.Observer observer) {
    calls++;
    Seen theirs = Seen.by(other, observer);
    Seen ours = Seen.by(Plugins.OURS, observer);
    for (String aspect : ours.differencesFrom(theirs)) {
      differences.add(new Difference(call, aspect, theirs.get(aspect), ours.get(aspect)));
    }
  }
}
