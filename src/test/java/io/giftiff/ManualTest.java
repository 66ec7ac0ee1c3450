package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles each Java example in the manual, and runs it beside the samples. */
class ManualTest {
  private static final List<String> PACKAGES =
      List.of(
          "java.awt.image",
          "java.io",
          "java.nio.file",
          "java.time",
          "javax.imageio",
          "javax.imageio.stream",
          "io.giftiff.coding",
          "io.giftiff.convert",
          "io.giftiff.gif",
          "io.giftiff.lzw",
          "io.giftiff.plugin",
          "io.giftiff.tiff",
          "io.giftiff.verify");

  @ParameterizedTest
  @CsvSource({
    "README.md, 4, PT0.08S",
    "docs/java.md, 7, tiff.tags-unsorted at byte",
    "docs/gif.md, 4, 96 pixels wide",
    "docs/codecs.md, 2, # Samples"
  })
  void examplesRun(Path page, int count, String printed, @TempDir Path folder) throws Exception {
    List<String> examples =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(page))
            .results()
            .map(block -> "{" + block.group(1) + "}")
            .toList();
    assertThat(examples).hasSize(count);
    String source =
        PACKAGES.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining())
            + "import java.awt.Rectangle; import java.util.*; class Examples { public static void main(String[] args) throws Exception {"
            + String.join("", examples)
            + "}}";
    Path file = Files.writeString(folder.resolve("Examples.java"), source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .isZero();
    FileUtils.copyDirectory(new File("samples"), folder.resolve("samples").toFile());
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                "." + File.pathSeparator + classPath,
                "Examples")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains(printed);
  }
}
