package io.giftiff.bench;

import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Plugins;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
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
  public static void main(String[] args) throws IOException, RunnerException {
    String folder = System.getProperty("bench.folder", "");
    List<Input> inputs =
        Input.allIn(
            folder.isEmpty()
                ? GeneratedImages.writeTo(Path.of("target", "bench", "images"))
                : Path.of(folder));
    if (inputs.isEmpty()) {
      throw new NoSuchFileException(folder, null, "holds no GIF or TIFF file");
    }
    Summary summary = new Summary();
    for (Input input : inputs) {
      for (RunResult result : new Runner(options(input).build()).run()) {
        summary.add(input, result);
      }
    }
    summary.print(System.out);
  }

  /** When a plugin fails on a file, the summary says so and the others go on. */
  private static ChainedOptionsBuilder options(Input input) {
    TimeValue iteration = TimeValue.milliseconds(Long.getLong("bench.millis", 500));
    return new OptionsBuilder()
        .include(EngineBenchmark.class.getSimpleName())
        .include(PluginBenchmark.class.getSimpleName())
        .param("file", input.file().toString())
        .param("plugin", input.plugins().stream().map(Plugins::name).toArray(String[]::new))
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MILLISECONDS)
        .warmupIterations(5)
        .warmupTime(iteration)
        .measurementIterations(4)
        .measurementTime(iteration)
        .forks(1)
        .jvmArgs(
            "-Xms1g",
            "-Xmx1g",
            "-XX:+AlwaysPreTouch",
            "-Djava.awt.headless=true",
            "-D" + Parallelism.PROPERTY + "=" + Boolean.getBoolean("bench.parallel"))
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(false);
  }
}
