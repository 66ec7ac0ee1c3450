package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;

/** JMH's results. A measurement that failed, or was not taken, reads as NaN. */
final class Scores {
  /**
   * One measurement.
   *
   * @param millis the mean time of a call in the best iteration, which others disturbed least
   */
  record Score(double millis, double allocatedBytes) {}

  private record Key(Input input, String benchmark, Plugins plugin) {}

  private final Map<Key, Score> scores = new HashMap<>();

  void addAll(Input input, Collection<RunResult> results) {
    for (RunResult result : results) {
      String plugin = result.getParams().getParam("plugin");
      scores.put(
          new Key(
              input,
              result.getParams().getBenchmark(),
              plugin == null ? Plugins.OURS : Plugins.valueOf(plugin)),
          new Score(
              result.getPrimaryResult().getStatistics().getMin(),
              result.getSecondaryResults().get("gc.alloc.rate.norm").getStatistics().getMin()));
    }
  }

  Score of(Input input, Class<?> benchmark, String method, Plugins plugin) {
    return scores.getOrDefault(
        new Key(input, benchmark.getName() + "." + method, plugin),
        new Score(Double.NaN, Double.NaN));
  }

  /** Our time in milliseconds. */
  double millis(Input input, Class<?> benchmark, String method) {
    return of(input, benchmark, method, Plugins.OURS).millis();
  }
}
