package io.giftiff.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.commons.io.FileUtils;

/** The examples on a page of the manual, run in a folder that has a copy of the samples. */
public record Examples(Path page, Path folder) {
  private static final List<String> PACKAGES =
      List.of(
          "java.awt.image",
          "java.io",
          "java.nio.file",
          "java.time",
          "java.util",
          "javax.imageio",
          "javax.imageio.plugins.tiff",
          "javax.imageio.stream",
          "io.giftiff.coding",
          "io.giftiff.convert",
          "io.giftiff.gif",
          "io.giftiff.lzw",
          "io.giftiff.plugin",
          "io.giftiff.tiff",
          "io.giftiff.verify");

  /** Copies the files that the examples read into {@code folder}. */
  public static Examples of(Path page, Path folder) throws IOException {
    FileUtils.copyDirectory(new File("samples"), folder.resolve("samples").toFile());
    Files.copy(Path.of("README.md"), folder.resolve("README.md"));
    return new Examples(page, folder);
  }

  /** The code blocks in a language, such as "java" or "sh". */
  public List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Compiles the Java blocks as one program, runs it, and returns what it printed. */
  public String runJava(String classPath) throws IOException, InterruptedException {
    String source =
        PACKAGES.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining())
            + "import java.awt.Rectangle; import java.awt.Graphics2D; import java.awt.geom.*; class Program { public static void main(String[] args) throws Exception {"
            + blocks("java").stream().map(block -> "{" + block + "}").collect(Collectors.joining())
            + "}}";
    Path file = Files.writeString(folder.resolve("Program.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    Processes.Result result = java(List.of("-cp", "." + File.pathSeparator + classPath, "Program"));
    assertThat(result.exit()).as(result.out()).isZero();
    return result.out();
  }

  /** The lines of the shell blocks that run giftiff. */
  public List<String> commands() throws IOException {
    return blocks("sh").stream()
        .flatMap(String::lines)
        .filter(line -> line.startsWith("giftiff "))
        .toList();
  }

  /** Runs one of {@link #commands} on the classes under test. */
  public Processes.Result run(String command) throws IOException, InterruptedException {
    return run(command, "-cp", System.getProperty("java.class.path"), Main.class.getName());
  }

  /** Runs {@code command} on the program that {@code launch}, the JVM's own arguments, names. */
  public Processes.Result run(String command, String... launch)
      throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(launch));
    args.addAll(List.of(command.replaceAll("^giftiff | +# .*|'", "").split(" ")));
    return java(args);
  }

  /** Runs a JVM in the folder. Its standard error is part of the output. */
  private Processes.Result java(List<String> args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(args);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    byte[] output = process.getInputStream().readAllBytes();
    return new Processes.Result(process.waitFor(), output, "");
  }
}
