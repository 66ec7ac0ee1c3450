package io.giftiff.bench;

import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks and prints their summary: {@code mvn -Pbench}. The profile in the POM lists
 * the properties that it takes.
 */
public final class Benchmarks {
  private Benchmarks() {}

  /** Takes its settings from system properties. */
  public static void main(String[] args) throws IOException, RunnerException, InterruptedException {
    String folder = System.getProperty("bench.folder", "");
    List<Input> inputs =
        Input.allIn(
            folder.isEmpty()
                ? GeneratedImages.writeTo(Path.of("target", "bench", "images"))
                : Path.of(folder));
    if (inputs.isEmpty()) {
      throw new NoSuchFileException(folder, null, "holds no GIF or TIFF file");
    }
    Scores scores = new Scores();
    for (Input input : inputs) {
      String[] plugins = input.plugins().stream().map(Plugins::name).toArray(String[]::new);
      scores.addAll(input, run(options(PluginBenchmark.class, input).param("plugin", plugins)));
    }
    List<Input> largest = largestWithLzw(inputs);
    for (Input input : largest) {
      scores.addAll(input, run(options(RouteBenchmark.class, input)));
      scores.addAll(input, run(options(EngineBenchmark.class, input)));
    }
    Map<Input, ColdBenchmark.Result> cold = new LinkedHashMap<>();
    for (Input input : inputs) {
      cold.put(input, ColdBenchmark.measure(input, Path.of(System.getProperty("bench.jar"))));
    }
    Summary summary = new Summary(scores, System.out);
    summary.print(inputs, largest);
    summary.printCold(cold);
  }

  /** The largest file of each format, among those that use LZW. */
  private static List<Input> largestWithLzw(List<Input> inputs) throws IOException {
    Map<String, Input> largest = new TreeMap<>();
    for (Input input : inputs) {
      Input rival = largest.get(input.format());
      if (input.compression().equals("LZW")
          && (rival == null || Files.size(input.file()) > Files.size(rival.file()))) {
        largest.put(input.format(), input);
      }
    }
    return List.copyOf(largest.values());
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).run();
  }

  /** When a plugin fails on a file, the summary says so and the others go on. */
  private static ChainedOptionsBuilder options(Class<?> benchmark, Input input) {
    TimeValue iteration = TimeValue.milliseconds(Long.getLong("bench.millis", 250));
    return new OptionsBuilder()
        .include(benchmark.getSimpleName())
        .param("file", input.file().toString())
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MILLISECONDS)
        .warmupIterations(4)
        .warmupTime(iteration)
        .measurementIterations(5)
        .measurementTime(iteration)
        .forks(1)
        .jvmArgs(
            "-Xms512m",
            "-Xmx512m",
            "-XX:+AlwaysPreTouch",
            "-Djava.awt.headless=true",
            "-D" + Parallelism.PROPERTY + "=" + Boolean.getBoolean("bench.parallel"))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(false);
  }
}
