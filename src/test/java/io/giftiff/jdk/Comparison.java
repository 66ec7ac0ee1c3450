package io.giftiff.jdk;

import io.giftiff.testing.Plugins;
import java.util.ArrayList;
import java.util.List;

/** Makes the same calls on the JDK's plugins and on ours, and collects what differs. */
final class Comparison {
  /** One aspect of a call's result, as each plugin has it. */
  record Difference(String call, String aspect, String jdk, String ours) {
    @Override
    public String toString() {
      return String.join(" | ", call, aspect, jdk, ours);
    }
  }

  final List<Difference> differences = new ArrayList<>();
  int calls;

  void compare(String call, Seen.Observer observer) {
    calls++;
    Seen jdk = Seen.by(Plugins.JDK, observer);
    Seen ours = Seen.by(Plugins.OURS, observer);
    for (String aspect : ours.differencesFrom(jdk)) {
      differences.add(new Difference(call, aspect, jdk.get(aspect), ours.get(aspect)));
    }
  }
}
