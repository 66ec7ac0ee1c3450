package io.giftiff.bench;

import io.giftiff.testing.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * Runs {@link FirstUse} in fresh JVMs, with and without the library's jar. JMH would load classes
 * of its own first.
 */
final class ColdBenchmark {
  private static final int PAIRS = 7;

  /**
   * Medians of pairs of runs; NaN where a run failed.
   *
   * @param overJdk the time with the jar over that without it
   */
  record Result(double millis, double overJdk) {}

  private ColdBenchmark() {}

  static Result measure(Input input, Path library) throws IOException, InterruptedException {
    String plain = placeOf(FirstUse.class);
    String ours =
        String.join(File.pathSeparator, plain, library.toString(), placeOf(IOUtils.class));
    double[] millis = new double[PAIRS];
    double[] ratios = new double[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      millis[i] = run(ours, input);
      ratios[i] = millis[i] / run(plain, input);
    }
    Arrays.sort(millis);
    Arrays.sort(ratios);
    return new Result(millis[PAIRS / 2], ratios[PAIRS / 2]);
  }

  private static double run(String classPath, Input input)
      throws IOException, InterruptedException {
    Path copy = Files.createTempFile("giftiff", "." + input.format());
    try {
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      Processes.Result result =
          Processes.run(
              java, "-cp", classPath, FirstUse.class.getName(), input.file(), copy, input.format());
      return result.exit() == 0 ? Double.parseDouble(result.out()) : Double.NaN;
    } finally {
      Files.delete(copy);
    }
  }

  /** The folder or jar that {@code type} was loaded from. */
  private static String placeOf(Class<?> type) {
    return FileUtils.toFile(type.getProtectionDomain().getCodeSource().getLocation()).toString();
  }
}
