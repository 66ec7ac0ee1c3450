package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Bundle;

/** Each test starts a JVM that copies GIF and TIFF files through ImageIO. */
class LoadingTest {
  private static final String OURS = "giftiff to giftiff";
  private static final String JDKS = "Oracle Corporation to Oracle Corporation";
  private static final String APPLICATION = "target/consumer.jar";
  private static final String CLI_JAR = System.getProperty("cli.jar");
  private static final String COPIER = "consumer.Copier";

  /** The samples that need an optional library, and its artifact. */
  private static final Map<String, String> RARE =
      Map.of(
          "rgb-zstd.tif", "io.airlift:aircompressor",
          "rgb-lzma.tif", "org.tukaani:xz",
          "rgb-webp.tif", "com.twelvemonkeys.imageio:imageio-webp",
          "flat-lossless-jpeg.tif", "com.twelvemonkeys.imageio:imageio-jpeg");

  /** Each input, and the picture that it holds. */
  private static final Map<Path, BufferedImage> INPUTS = new HashMap<>();

  @TempDir Path out;

  @BeforeAll
  static void gatherInputs(@TempDir Path folder) throws IOException {
    List<String> samples =
        List.of(
            "rgb-zstd.tif",
            "rgb-lzma.tif",
            "rgb-webp.tif",
            "rgb-lzw-predictor.tif",
            "rgb-deflate-bigtiff.tif",
            "lossy-jpeg.tif");
    for (String name : samples) {
      INPUTS.put(Images.SAMPLES.resolve(name), Images.hills());
    }
    INPUTS.put(
        Files.write(folder.resolve("flat-lossless-jpeg.tif"), LosslessJpeg.tiff()),
        LosslessJpeg.picture());
    Path profiled = folder.resolve("profiled.tif");
    Images.writeWithJdk(Images.hillsWithProfile(), "tif", profiled);
    INPUTS.put(profiled, Images.readWithJdk(profiled));
    // Large enough to be shared among the common pool's threads.
    BufferedImage large = new BufferedImage(1200, 800, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = large.createGraphics();
    graphics.drawImage(Images.hills(), 0, 0, large.getWidth(), large.getHeight(), null);
    graphics.dispose();
    for (String format : List.of("gif", "tif")) {
      Path file = folder.resolve("large." + format);
      Images.writeWithJdk(large, format, file);
      INPUTS.put(file, Images.readWithJdk(file));
    }
  }

  @Test
  void onTheClassPath() throws Exception {
    assertOursCopiedAll(java("-cp", path("required", "optional", "monkeys"), COPIER));
  }

  @Test
  void onTheClassPathWithoutTheOptionalLibraries() throws Exception {
    assertOursCopiedAllButRare(java("-cp", path("required"), COPIER));
  }

  @Test
  void withTheOldestCommonsIo() throws Exception {
    assertOursCopiedAllButRare(java("-cp", path("oldest"), COPIER));
    assertOursCopiedAllButRare(java("-p", path("oldest"), "-m", "consumer/" + COPIER));
    assertOursCopiedAllButRare(framework(path("oldest")));
  }

  @Test
  void onTheModulePath() throws Exception {
    String modules = path("required", "optional", "monkeys");
    assertOursCopiedAll(
        java(
            "-p",
            modules,
            "--add-modules",
            "org.tukaani.xz,aircompressor",
            "-m",
            "consumer/" + COPIER));
  }

  @Test
  void onTheModulePathWithoutTheOptionalLibraries() throws Exception {
    assertOursCopiedAllButRare(java("-p", path("required"), "-m", "consumer/" + COPIER));
  }

  @Test
  void fromTheCommandLinesJar() throws Exception {
    assertOursCopiedAll(java("-cp", APPLICATION + File.pathSeparator + CLI_JAR, COPIER));
  }

  @Test
  void theCommandLinesJarBesideTwelveMonkeys() throws Exception {
    String theirs = path("optional", "rival", "monkeys");
    assertOursCopiedAll(java("-cp", theirs + File.pathSeparator + CLI_JAR, COPIER));
    assertOursCopiedAll(java("-cp", CLI_JAR + File.pathSeparator + theirs, COPIER));
  }

  @Test
  void eitherJarAddsOurFourProvidersAndNoOther() throws Exception {
    for (String jars : List.of(path("required"), CLI_JAR)) {
      String classPath = jars + File.pathSeparator + "target/test-classes";
      assertThat(java("-cp", classPath, "consumer.AddedProviders").stringPropertyNames())
          .containsExactlyInAnyOrder(
              "io.giftiff.gif.imageio.GifReaderProvider",
              "io.giftiff.gif.imageio.GifWriterProvider",
              "io.giftiff.tiff.imageio.TiffReaderProvider",
              "io.giftiff.tiff.imageio.TiffWriterProvider");
    }
  }

  @Test
  void inARuntimeThatJlinkMade(@TempDir Path folder) throws Exception {
    Path runtime = folder.resolve("runtime");
    String[] link = {"-p", path("required"), "--add-modules", "consumer", "--output", "" + runtime};
    assertThat(ToolProvider.findFirst("jlink").orElseThrow().run(System.out, System.err, link))
        .isZero();
    assertOursCopiedAllButRare(run(runtime, "-m", "consumer/" + COPIER));
  }

  @Test
  void inAnOsgiFramework() throws Exception {
    assertOursCopiedAllButRare(framework(path("required")));
  }

  @Test
  void inAnOsgiFrameworkWithTheOptionalLibraries() throws Exception {
    Properties outcomes = framework(path("required", "optional", "monkeys"));
    for (Path input : INPUTS.keySet()) {
      // aircompressor's jar is no bundle.
      if (!input.endsWith("rgb-zstd.tif")) {
        assertOursCopied(input, outcomes);
      }
    }
  }

  private Properties framework(String bundles) throws Exception {
    Path felix = Path.of(Bundle.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String classPath = "target/test-classes" + File.pathSeparator + felix;
    return java("-cp", classPath, "-Djars=" + bundles, "consumer.OsgiHost");
  }

  @Test
  void beforeTwelveMonkeys() throws Exception {
    assertOursCopiedAllButRare(java("-cp", path("required", "rival", "monkeys"), COPIER));
  }

  @Test
  void afterTwelveMonkeys() throws Exception {
    assertOursCopiedAllButRare(java("-cp", path("monkeys", "rival", "required"), COPIER));
  }

  @Test
  void lastOnRequest() throws Exception {
    assertThat(java("-Dgiftiff.order=last", "-cp", path("required"), COPIER))
        .containsEntry("large.gif", JDKS)
        .containsEntry("large.tif", JDKS)
        .containsEntry("rgb-deflate-bigtiff.tif", "giftiff to Oracle Corporation");
  }

  @ParameterizedTest
  @ValueSource(strings = {"required,rival,monkeys", "monkeys,rival,required"})
  void lastOnRequestBesideTwelveMonkeys(String folders) throws Exception {
    assertThat(java("-Dgiftiff.order=last", "-cp", path(folders.split(",")), COPIER))
        .containsEntry("large.tif", "TwelveMonkeys to TwelveMonkeys")
        .containsEntry("rgb-deflate-bigtiff.tif", "TwelveMonkeys to TwelveMonkeys");
  }

  @ParameterizedTest
  @ValueSource(strings = {"target/shaded/with-services.jar", "target/shaded/relocated.jar"})
  void inAShadedJarWithNoManifest(String jar) throws Exception {
    try (JarFile file = new JarFile(jar)) {
      assertThat(file.getManifest()).isNull();
    }
    assertOursCopiedAllButRare(java("-cp", jar, COPIER));
  }

  @Test
  void inAShadedJarThatLostItsServiceFiles() throws Exception {
    String jar = "target/shaded/without-services.jar";
    assertThat(java("-cp", jar, COPIER)).containsEntry("large.tif", JDKS);
    assertOursCopiedAllButRare(java("-cp", jar, "consumer.RegisteringCopier"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RegisteringCopier,unregister",
        "scan,RegisteringCopier,unregister",
        "scan,scan,Copier,unregister"
      })
  void inAChildLoaderThatIsThenCollected(String steps) throws Exception {
    Properties outcomes = container(steps);
    assertOursCopiedAll(outcomes);
    assertThat(outcomes).containsEntry("loader", "collected");
  }

  @Test
  void aChildLoaderMustRegister() throws Exception {
    assertThat(container("Copier")).containsEntry("large.tif", JDKS);
  }

  @Test
  void aChildLoaderMustUnregister() throws Exception {
    assertThat(container("RegisteringCopier")).containsEntry("loader", "pinned");
  }

  private void assertOursCopiedAll(Properties outcomes) throws IOException {
    for (Path input : INPUTS.keySet()) {
      assertOursCopied(input, outcomes);
    }
  }

  private void assertOursCopiedAllButRare(Properties outcomes) throws IOException {
    for (Path input : INPUTS.keySet()) {
      String name = input.getFileName().toString();
      if (RARE.containsKey(name)) {
        assertThat(outcomes.getProperty(name)).contains("Exception", RARE.get(name));
      } else {
        assertOursCopied(input, outcomes);
      }
    }
  }

  private void assertOursCopied(Path input, Properties outcomes) throws IOException {
    String name = input.getFileName().toString();
    assertThat(outcomes).containsEntry(name, OURS);
    assertThat(Images.difference(Images.readWithJdk(out.resolve(name)), INPUTS.get(input)))
        .as(name)
        .isLessThanOrEqualTo(name.startsWith("lossy") ? 5 : 0);
  }

  private Properties container(String steps) throws Exception {
    String jars = "-Djars=" + path("required", "optional", "monkeys", "rival");
    // The JDK's soft caches give way when memory is short, which this stands in for.
    String soft = "-XX:SoftRefLRUPolicyMSPerMB=0";
    return java(soft, "-cp", "target/test-classes", jars, "-Dsteps=" + steps, "consumer.Container");
  }

  /** The application's jar, then those in some of the build's folders. */
  private static String path(String... folders) throws IOException {
    List<String> jars = new ArrayList<>(List.of(APPLICATION));
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(Path.of("target", folder))) {
        files.map(Path::toString).sorted().forEach(jars::add);
      }
    }
    return String.join(File.pathSeparator, jars);
  }

  private Properties java(String... arguments) throws Exception {
    return run(Path.of(System.getProperty("java.home")), arguments);
  }

  /** Runs a JVM on the inputs, and returns the outcome that it prints for each. */
  private Properties run(Path runtime, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(runtime.resolve("bin/java").toString());
    command.addAll(List.of("-Djava.awt.headless=true", "-XX:ActiveProcessorCount=4"));
    command.addAll(List.of(arguments));
    command.add(out.toString());
    INPUTS.keySet().forEach(input -> command.add(input.toString()));
    Path log = out.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!process.waitFor(2, TimeUnit.MINUTES)) {
      process.destroyForcibly();
    }
    assertThat(process.waitFor()).as(Files.readString(log)).isZero();
    Properties outcomes = new Properties();
    outcomes.load(new StringReader(Files.readString(log)));
    return outcomes;
  }
}
