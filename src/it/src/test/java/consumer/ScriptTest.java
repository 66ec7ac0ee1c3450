package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** bin/giftiff, from an archive that is unpacked where the path has spaces. */
class ScriptTest {
  /** A folder that nobody can make, not even root. */
  private static final Map<String, String> NO_CACHE = Map.of("XDG_CACHE_HOME", "/dev/null/cache");

  private record Result(int exit, String out, String err) {}

  @TempDir Path folder;
  private Path home;
  private Path script;

  @BeforeEach
  void unpack() throws Exception {
    home = Files.createDirectory(folder.resolve("my programs"));
    script = home.resolve("bin/giftiff");
    Result tar =
        run(
            Map.of(),
            "tar",
            "xzf",
            System.getProperty("archive"),
            "--strip-components=1",
            "-C",
            home);
    assertThat(tar).isEqualTo(new Result(0, "", ""));
  }

  @Test
  void runsThroughLinksAndPassesArgumentsAsTheyAre() throws Exception {
    Path links = Files.createDirectory(folder.resolve("a link"));
    Files.createSymbolicLink(folder.resolve("bin"), script.getParent());
    Files.createSymbolicLink(links.resolve("relative"), Path.of("../bin/giftiff"));
    Path link = Files.createSymbolicLink(folder.resolve("absolute"), links.resolve("relative"));
    Result result =
        run(NO_CACHE, link, "convert", Images.SAMPLES.resolve("hills.png"), "a *  $b.tif");
    assertThat(result).isEqualTo(new Result(0, "", ""));
    assertThat(Images.difference(Images.readWithJdk(folder.resolve("a *  $b.tif")), Images.hills()))
        .isZero();
    assertThat(run(NO_CACHE, link, "convert", "absent.tif", "b.png").exit()).isEqualTo(1);
    assertThat(run(NO_CACHE, link, "convert").exit()).isEqualTo(2);
  }

  @Test
  void makesOnePrivateArchiveForEachJarAndLoadsClassesFromIt() throws Exception {
    Map<String, String> logged = Map.of("JAVA_OPTS", "-Xlog:class+load:stderr");
    assertThat(run(logged, script, "--version").err())
        .contains("io.giftiff.cli.Main source: shared objects file");
    Path archive = archives().get(0);
    FileTime made = Files.getLastModifiedTime(archive);
    assertThat(Files.getPosixFilePermissions(archive.getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));

    assertThat(run(Map.of(), script, "--version").out()).matches("giftiff [\\d.]+\n");
    assertThat(archives()).containsExactly(archive);
    assertThat(Files.getLastModifiedTime(archive)).isEqualTo(made);

    Files.setLastModifiedTime(home.resolve("lib/giftiff-cli.jar"), FileTime.fromMillis(1L << 40));
    assertThat(run(logged, script, "--version").err())
        .contains("io.giftiff.cli.Main source: shared objects file");
    assertThat(archives()).hasSize(2);

    for (Path each : archives()) {
      Files.delete(each);
      Files.writeString(each, "not an archive");
    }
    assertThat(run(Map.of(), script, "--version")).isEqualTo(run(NO_CACHE, script, "--version"));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "JAVA25_HOME", matches = ".+")
  void makesAnAheadOfTimeCacheOnJava25AndRunsWithOtherOptionsToo() throws Exception {
    String java25 = System.getenv("JAVA25_HOME");
    Result logged =
        run(Map.of("JAVA_HOME", java25, "JAVA_OPTS", "-Xlog:aot,cds:stderr"), script, "--version");
    assertThat(logged.err()).contains("Using AOT-linked classes: true");
    assertThat(archives()).hasSize(1);
    for (String options : List.of("", "-Xmx40g", "-XX:+UseZGC", "--add-modules=java.sql")) {
      Map<String, String> variables = Map.of("JAVA_HOME", java25, "JAVA_OPTS", options);
      Path hills = Images.SAMPLES.resolve("hills.png");
      assertThat(run(variables, script, "convert", hills, "a.tif", "--force"))
          .isEqualTo(new Result(0, "", ""));
      assertThat(Images.difference(Images.readWithJdk(folder.resolve("a.tif")), Images.hills()))
          .isZero();
    }
  }

  @Test
  void replacesAnArchiveThatIsCutOffOrCorrupt() throws Exception {
    Result expected = run(Map.of(), script, "--version");
    byte[] whole = Files.readAllBytes(archives().get(0));
    byte[] corrupt = whole.clone();
    Arrays.fill(corrupt, whole.length / 4, whole.length / 2, (byte) 0);
    for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length - 5000), corrupt)) {
      Path archive = archives().get(0);
      Files.delete(archive);
      Files.write(archive, damaged);
      assertThat(run(Map.of(), script, "--version")).isEqualTo(expected);
      assertThat(archives()).hasSize(1);
      assertThat(Files.readAllBytes(archives().get(0))).isNotEqualTo(damaged);
    }
  }

  @Test
  void honoursJavaHomeAndTriesOnceADayWhereNoArchiveCanBeMade() throws Exception {
    Path java = Files.createDirectories(folder.resolve("other java/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$*\" >>calls\nexit 7\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    Map<String, String> other = Map.of("JAVA_HOME", folder.resolve("other java").toString());
    assertThat(run(other, script, "one")).isEqualTo(new Result(7, "", ""));
    assertThat(run(other, script, "two")).isEqualTo(new Result(7, "", ""));
    Files.setLastModifiedTime(
        archives().get(0), FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    assertThat(run(other, script, "three")).isEqualTo(new Result(7, "", ""));
    assertThat(Files.readAllLines(folder.resolve("calls")))
        .noneMatch(call -> call.contains("SharedArchiveFile"))
        .extracting(call -> call.replaceFirst(".*[ .]", ""))
        .containsExactly("Rehearsal", "Rehearsal", "one", "two", "Rehearsal", "Rehearsal", "three");
  }

  @Test
  void reachesEveryLibraryInTheJar() throws Exception {
    Result result = run(NO_CACHE, script, "verify", "--json", Images.SAMPLES);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("Unsafe");
    assertThat(result.out())
        .contains("rgb-zstd.tif", "rgb-lzma.tif", "rgb-webp.tif", "lossy-jpeg.tif");
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    Result result = run(Map.of("JAVA_HOME", "/absent"), script, "--version");
    assertThat(result.exit()).isEqualTo(127);
    assertThat(result.err()).contains("/absent/bin/java", "JAVA_HOME").hasLineCount(1);
  }

  @Test
  void honoursJavaOptsEvenWithAnotherCollector() throws Exception {
    Map<String, String> options =
        Map.of(
            "XDG_CACHE_HOME", "/dev/null/cache", "JAVA_OPTS", "-XX:+UseG1GC  -Dgiftiff.maxPages=1");
    Result result =
        run(options, script, "convert", Images.SAMPLES.resolve("three-pages.tif"), "a.gif");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("--max-pages");
  }

  @Test
  void comesWithManPagesCompletionAndAWindowsScript() {
    assertThat(home.resolve("share/man/man1/giftiff-convert.1")).content().contains("\\-\\-resize");
    assertThat(home.resolve("share/bash-completion/completions/giftiff"))
        .content()
        .contains("--resize");
    assertThat(home.resolve("bin/giftiff.cmd")).content().startsWith("@echo off\r\n");
  }

  static String[] runtimeArchives() {
    return System.getProperty("runtime.archives").split(",");
  }

  @ParameterizedTest
  @MethodSource("runtimeArchives")
  void theArchiveWithARuntimeNeedsNoJavaAndNoCache(String archive) throws Exception {
    Path own = Files.createDirectory(folder.resolve("with a runtime"));
    assertThat(run(Map.of(), "tar", "xzf", archive, "--strip-components=1", "-C", own).exit())
        .isZero();
    Path tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : List.of("dirname", "ffmpeg")) {
      Path installed = Path.of(run(Map.of(), "sh", "-c", "command -v " + tool).out().strip());
      Files.copy(installed, tools.resolve(tool));
    }
    Map<String, String> noJava = Map.of("PATH", tools.toString(), "JAVA_HOME", "/absent");
    Path command = own.resolve("bin/giftiff");

    assertThat(run(noJava, command, "convert", Images.SAMPLES.resolve("rgb-zstd.tif"), "a.png"))
        .isEqualTo(new Result(0, "", ""));
    assertThat(Images.difference(ImageIO.read(folder.resolve("a.png").toFile()), Images.hills()))
        .isZero();
    assertThat(run(noJava, command, "verify", Images.SAMPLES).exit()).isZero();
    assertThat(
            run(
                    Map.of(),
                    "ffmpeg",
                    "-i",
                    Images.SAMPLES.resolveSibling("video/bounce.y4m"),
                    "a.mkv")
                .exit())
        .isZero();
    assertThat(run(noJava, command, "convert", "a.mkv", "a.gif")).isEqualTo(new Result(0, "", ""));

    Map<String, String> logged = new HashMap<>(noJava);
    logged.put("JAVA_OPTS", "-Xlog:class+load:stderr");
    assertThat(run(logged, command, "--version").err())
        .contains("io.giftiff.cli.Main source: shared objects file");
    assertThat(folder.resolve("my home")).doesNotExist();
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("my home/.cache/giftiff"))) {
      return files.toList();
    }
  }

  private Result run(Map<String, String> variables, Object... command) throws Exception {
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("HOME", folder.resolve("my home").toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(variables);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Result(process.waitFor(), out, Files.readString(err));
  }
}
