package io.giftiff.fuzz;

import io.giftiff.plugin.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Feeds a target its seeds, each changed in a few places. */
final class Mutations {
  private Mutations() {}

  /** Runs a number of mutations, and saves the first that fails under {@code target/fuzz}. */
  static void run(String name, Limits limits, int count) throws IOException {
    Target target = Target.named(name, limits);
    List<byte[]> seeds = target.seeds();
    for (int i = 0; i < count; i++) {
      byte[] input = new Mutator(i).mutate(seeds.get(i % seeds.size()));
      try {
        target.run(input);
      } catch (IOException | RuntimeException | Error e) {
        throw new AssertionError("failed on " + save(name, i, input), e);
      }
    }
  }

  /** Keeps an input that failed. */
  static Path save(String name, int number, byte[] input) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "fuzz", name));
    return Files.write(folder.resolve("mutation-" + number), input);
  }

  /** For a JVM with a heap of its own: runs a target and a count under the default limits. */
  public static void main(String[] args) throws IOException {
    run(args[0], Limits.defaults(), Integer.parseInt(args[1]));
  }
}
