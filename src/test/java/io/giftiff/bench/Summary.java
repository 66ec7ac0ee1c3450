package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.io.PrintStream;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;

/** Gathers JMH's results into one table for each direction, with ours against each peer. */
final class Summary {
  private static final String ENGINE = "engine";
  private static final String OURS = Plugins.OURS.name();
  private static final String ROW = "%-32s %-15s %10s %13s %9s %11s %13s%n";

  private record Score(double millis, double allocatedBytes) {}

  /** By direction, then input, then plugin or engine. */
  private final Map<String, Map<Input, Map<String, Score>>> scores = new TreeMap<>();

  void add(Input input, RunResult result) {
    scores
        .computeIfAbsent(result.getPrimaryResult().getLabel(), direction -> new LinkedHashMap<>())
        .computeIfAbsent(input, same -> new LinkedHashMap<>())
        .put(
            Objects.requireNonNullElse(result.getParams().getParam("plugin"), ENGINE),
            new Score(
                result.getPrimaryResult().getScore(),
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
  }

  void print(PrintStream out) throws IOException {
    for (String direction : scores.keySet()) {
      out.println();
      out.printf(ROW, direction, "", "ms", "allocated MB", "MB/s", "bytes out", "ours, times");
      for (Input input : scores.get(direction).keySet()) {
        printRows(out, direction, input);
      }
    }
    out.println();
    for (String direction : scores.keySet()) {
      for (Plugins peer : List.of(Plugins.JDK, Plugins.TWELVE_MONKEYS)) {
        DoubleSummaryStatistics logs =
            scores.get(direction).values().stream()
                .filter(row -> row.containsKey(OURS) && row.containsKey(peer.name()))
                .mapToDouble(row -> Math.log(speedUp(row, peer.name())))
                .summaryStatistics();
        if (logs.getCount() > 0) {
          out.printf(
              Locale.ROOT,
              "%s: %.2f times as fast as %s (geometric mean of %d files; the least is %.2f)%n",
              direction,
              Math.exp(logs.getAverage()),
              peer,
              logs.getCount(),
              Math.exp(logs.getMin()));
        }
      }
    }
  }

  private void printRows(PrintStream out, String direction, Input input) throws IOException {
    Map<String, Score> row = scores.get(direction).get(input);
    for (String name : row.keySet()) {
      Score score = row.get(name);
      boolean engine = name.equals(ENGINE);
      out.printf(
          ROW,
          input.file().getFileName(),
          name,
          figure(score.millis()),
          figure(score.allocatedBytes() / 1e6),
          engine ? figure(EngineBenchmark.samples(input).length / score.millis() / 1e3) : "",
          engine || direction.equals("decode")
              ? ""
              : Input.encode(Plugins.valueOf(name), input.format(), input.firstImage()).length,
          engine || name.equals(OURS) || !row.containsKey(OURS) ? "" : figure(speedUp(row, name)));
    }
    for (Plugins plugin : input.plugins()) {
      if (!row.containsKey(plugin.name())) {
        out.printf(ROW, input.file().getFileName(), plugin, "failed", "", "", "", "");
      }
    }
  }

  private static double speedUp(Map<String, Score> row, String peer) {
    return row.get(peer).millis() / row.get(OURS).millis();
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
