package io.giftiff.fuzz;

import com.code_intelligence.jazzer.Jazzer;
import io.giftiff.testing.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs Jazzer on one target. The corpus and any finding are kept under {@code target/fuzz}. */
public final class Fuzzer {
  /** An input that takes longer than this many seconds is a hang. */
  private static final int HANG = 20;

  private static Target target;

  private Fuzzer() {}

  /** Takes a target's name and a number of seconds. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Path.of("target", "fuzz", args[0]);
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = Target.named(args[0], Target.smallImages()).seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    // Jazzer instruments only classes that load after it starts, so it needs a JVM of its own.
    Object[] command =
        Processes.java(
            "512m",
            Jazzer.class,
            "--target_class=" + Fuzzer.class.getName(),
            "--target_args=" + args[0],
            "--instrumentation_includes="
                + String.join(
                    File.pathSeparator, "io.giftiff.**", "com.twelvemonkeys.imageio.plugins.**"),
            "--instrumentation_excludes=io.giftiff.fuzz.**",
            "--reproducer_path=" + folder,
            "-artifact_prefix=" + folder + File.separator,
            "-max_total_time=" + args[1],
            "-max_len=" + SampleFiles.LARGEST,
            "-timeout=" + HANG,
            "-print_final_stats=1",
            corpus);
    System.exit(
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .inheritIO()
            .start()
            .waitFor());
  }

  /** Jazzer calls this once, with the target's name. */
  public static void fuzzerInitialize(String[] args) {
    target = Target.named(args[0], Target.smallImages());
  }

  /** Jazzer calls this for each input. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.run(input);
  }
}
