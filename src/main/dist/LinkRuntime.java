import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Links the command line into a trimmed copy of the running JDK, with an archive of class data. An
 * archive of a jar's classes is valid only for that jar's path and time stamp. Inside the runtime,
 * the program's classes stay valid wherever it is unpacked.
 */
final class LinkRuntime {
  private static final String MODULE = "io.giftiff.cli";

  private LinkRuntime() {}

  /** Takes the command line's jar, the source of its module descriptor, and a folder to work in. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path work = emptied(Path.of(args[2]));
    Path jar = Files.copy(Path.of(args[0]), work.resolve("module.jar"));
    runTool("javac", "--patch-module", MODULE + "=" + jar, "-d", work, args[1]);
    runTool("jar", "--update", "--file", jar, "-C", work, "module-info.class");

    Path runtime = work.resolve("runtime");
    runTool(
        "jlink",
        "--module-path",
        jar,
        "--add-modules",
        MODULE,
        "--output",
        runtime,
        "--no-header-files",
        "--no-man-pages");

    String java = runtime.resolve("bin/java").toString();
    Path classes = work.resolve("classes.txt");
    run(java, "-XX:DumpLoadedClassList=" + classes, "-m", MODULE + "/io.giftiff.cli.Rehearsal");
    run(java, "-Xshare:dump", "-Xlog:disable", "-XX:SharedClassListFile=" + classes);
  }

  private static Path emptied(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(Files.createDirectories(folder))) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        path.toFile().setWritable(true); // Windows deletes no read-only file
        Files.delete(path);
      }
    }
    return Files.createDirectory(folder);
  }

  private static void runTool(String name, Object... args) throws IOException {
    String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
    if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words) != 0) {
      throw new IOException(name + " failed");
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
  }
}
