package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. Imports never point up. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(".cli"),
          List.of(".convert", ".verify", ".info"),
          List.of(".format"),
          List.of(".picture"),
          List.of(""),
          List.of(".gif", ".gif.metadata", ".tiff", ".tiff.metadata", ".tiff.read", ".tiff.write"),
          List.of(
              ".gif.block", ".gif.optimize", ".tiff.directory", ".tiff.compression", ".tiff.pixel"),
          List.of(".plugin", ".plugin.support"),
          List.of(".color"),
          List.of(".coding"),
          List.of(".lzw"));

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.giftiff");

  @Test
  void importsPointDown() {
    assertThat(SOURCE)
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(layer(type)).as("the layer of %s", type).isNotNegative();
              assertThat(type.getDirectDependenciesFromSelf())
                  .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("io.giftiff"))
                  .filteredOn(use -> layer(use.getTargetClass()) < layer(type))
                  .isEmpty();
            });
  }

  @Test
  void gifAndTiffAreStrangers() {
    for (List<String> pair : List.of(List.of("gif", "tiff"), List.of("tiff", "gif"))) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage("io.giftiff." + pair.get(0) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("io.giftiff." + pair.get(1) + "..")
          .allowEmptyShould(true)
          .check(SOURCE);
    }
  }

  @Test
  void topPackagesFormNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("io.giftiff.(*)..")
        .should()
        .beFreeOfCycles()
        .check(SOURCE);
  }

  private static int layer(JavaClass type) {
    String name = type.getPackageName().substring("io.giftiff".length());
    return layer(name);
  }

  /** A package that is not listed lies in its parent's layer. */
  private static int layer(String name) {
    return IntStream.range(0, LAYERS.size())
        .filter(i -> LAYERS.get(i).contains(name))
        .findFirst()
        .orElseGet(
            () -> name.lastIndexOf('.') > 0 ? layer(name.substring(0, name.lastIndexOf('.'))) : -1);
  }
}
