package io.giftiff.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs other programs: the peers that judge our files, and JVMs with a heap of their own. */
public final class Processes {
  /** What a program left behind. */
  public record Result(int exit, byte[] bytes, String err) {
    /** Standard output as text. */
    public String out() {
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  private Processes() {}

  /** Runs a program to its end. */
  public static Result run(Object... command) throws IOException, InterruptedException {
    Path err = Files.createTempFile("giftiff", ".err");
    try {
      Process process =
          new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
              .redirectError(err.toFile())
              .start();
      process.getOutputStream().close();
      byte[] out = process.getInputStream().readAllBytes();
      return new Result(process.waitFor(), out, Files.readString(err, StandardCharsets.ISO_8859_1));
    } finally {
      Files.delete(err);
    }
  }

  /** Runs a program that must succeed. */
  public static Result succeed(Object... command) throws IOException, InterruptedException {
    Result result = run(command);
    assertThat(result.exit()).as("%s: %s", List.of(command), result.err()).isZero();
    return result;
  }

  /** The command for a class's main method, on the tests' class path, with a heap such as "64m". */
  public static Object[] java(String heap, Class<?> main, Object... args) {
    Stream<Object> jvm =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx" + heap,
            "-Djava.awt.headless=true",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return Stream.concat(jvm, Stream.of(args)).toArray();
  }
}
