package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** What a user's build gets when it depends on giftiff. */
class JarsTest {
  private static final Path LIBRARY =
      Path.of("target/required/giftiff-" + System.getProperty("giftiff.version") + ".jar");

  @Test
  void noTwelveMonkeysJarComesAlong() {
    assertThat(new File("target/required").list())
        .extracting(name -> name.replaceFirst("-\\d.*", ""))
        .containsExactlyInAnyOrder("giftiff", "commons-io", "jspecify");
  }

  @Test
  void theLibraryHoldsOnlyItsOwnPackagesAndTheLicences() throws IOException {
    try (JarFile jar = new JarFile(LIBRARY.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .allMatch(name -> name.matches("io/giftiff/.*|META-INF/.*|module-info.class"))
          .contains("META-INF/LICENSE", "META-INF/LICENSE-TwelveMonkeys.txt")
          .noneMatch(name -> name.contains("InputStreamSpi"));
    }
  }

  @Test
  void theBundleExportsWhatTheModuleDoes() throws IOException {
    ModuleDescriptor module =
        ModuleFinder.of(LIBRARY).find("io.giftiff").orElseThrow().descriptor();
    try (JarFile jar = new JarFile(LIBRARY.toFile())) {
      String header = jar.getManifest().getMainAttributes().getValue("Export-Package");
      assertThat(header.replaceAll(";[\\w:]+=\"[^\"]*\"", "").split(","))
          .containsExactlyInAnyOrderElementsOf(
              module.exports().stream()
                  .filter(export -> !export.isQualified())
                  .map(ModuleDescriptor.Exports::source)
                  .toList());
    }
  }
}
