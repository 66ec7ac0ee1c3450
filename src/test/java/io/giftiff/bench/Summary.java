package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the scores as the Markdown tables of docs/performance.md. */
final class Summary {
  private static final List<Plugins> PEERS = List.of(Plugins.JDK, Plugins.TWELVE_MONKEYS);

  private final Scores scores;
  private final PrintStream out;

  Summary(Scores scores, PrintStream out) {
    this.scores = scores;
    this.out = out;
  }

  /** Prints a row for each input, and then the routes and the engine for some of them. */
  void print(List<Input> inputs, List<Input> detailed) throws IOException {
    heading(
        "File",
        "Decode, ms",
        "Decode speed-up over JDK",
        "Decode speed-up over TwelveMonkeys",
        "Encode, ms",
        "Encode speed-up over JDK",
        "Encode speed-up over TwelveMonkeys",
        "Size over the smaller of theirs");
    for (Input input : inputs) {
      printComparison(input);
    }
    heading(
        "File",
        "`read(File)`",
        "`read(InputStream)`",
        "Writing to a file",
        "MB allocated by `read(File)`",
        "MB of samples");
    for (Input input : detailed) {
      printRoutes(input);
    }
    heading("File", "`LzwDecoder`, MB/s", "`LzwEncoder`, MB/s", "`FastLzwEncoder`, MB/s");
    for (Input input : detailed) {
      double kilobytes = EngineBenchmark.samples(input).length / 1e3;
      row(
          input,
          Stream.of("decode", "encode", "encodeFast")
              .map(method -> kilobytes / scores.millis(input, EngineBenchmark.class, method))
              .toList());
    }
  }

  void printCold(Map<Input, ColdBenchmark.Result> results) {
    heading("File", "First read and write, ms", "Time over the JDK's");
    results.forEach((input, result) -> row(input, List.of(result.millis(), result.overJdk())));
  }

  private void printComparison(Input input) throws IOException {
    List<Double> figures = new ArrayList<>();
    for (String direction : List.of("decode", "encode")) {
      double ours = scores.millis(input, PluginBenchmark.class, direction);
      figures.add(ours);
      for (Plugins peer : PEERS) {
        figures.add(scores.of(input, PluginBenchmark.class, direction, peer).millis() / ours);
      }
    }
    double smallestOfPeers = Double.NaN;
    for (Plugins peer : PEERS) {
      double size = size(input, peer);
      if (Double.isNaN(smallestOfPeers) || size < smallestOfPeers) {
        smallestOfPeers = size;
      }
    }
    figures.add(size(input, Plugins.OURS) / smallestOfPeers);
    row(input, figures);
  }

  private double size(Input input, Plugins plugin) throws IOException {
    boolean wrote =
        !Double.isNaN(scores.of(input, PluginBenchmark.class, "encode", plugin).millis());
    return wrote ? input.rewrittenBy(plugin).length : Double.NaN;
  }

  private void printRoutes(Input input) throws IOException {
    ToDoubleFunction<String> millis = method -> scores.millis(input, RouteBenchmark.class, method);
    double read = millis.applyAsDouble("readMemory");
    row(
        input,
        List.of(
            millis.applyAsDouble("readFile") / read,
            millis.applyAsDouble("readStream") / read,
            millis.applyAsDouble("writeFile") / millis.applyAsDouble("writeMemory"),
            scores.of(input, RouteBenchmark.class, "readFile", Plugins.OURS).allocatedBytes() / 1e6,
            EngineBenchmark.samples(input).length / 1e6));
  }

  private void heading(String... titles) {
    out.println();
    out.println("| " + String.join(" | ", titles) + " |");
    out.println("|" + " --- |".repeat(titles.length));
  }

  private void row(Input input, List<Double> figures) {
    out.println(
        figures.stream()
            .map(Summary::threeDigits)
            .collect(Collectors.joining(" | ", "| `" + input.name() + "` | ", " |")));
  }

  /** A dash stands where a plugin lacks the format or failed on the file. */
  private static String threeDigits(double value) {
    return Double.isNaN(value) ? "-" : new BigDecimal(value, new MathContext(3)).toPlainString();
  }
}
