package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the source to the "May import" column of docs/architecture.md, which it reads. */
class ArchitectureTest {
  private static final String ROOT = "io.giftiff";

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(GifTiff.class.getProtectionDomain().getCodeSource().getLocation());

  /**
   * What each package of the table may import. A name that ends in ".*" takes in its subpackages.
   */
  private static Map<String, List<String>> table() throws IOException {
    Map<String, List<String>> table = new LinkedHashMap<>();
    for (String line : Files.readAllLines(Path.of("docs/architecture.md"))) {
      String[] cells = line.split("\\|");
      if (line.startsWith("## ") && !table.isEmpty()) {
        break;
      } else if (line.startsWith("| `")) {
        names(cells[1]).forEach(name -> table.put(name, names(cells[3])));
      }
    }
    return table;
  }

  private static List<String> names(String cell) {
    return Pattern.compile("`([a-z.*]+)`")
        .matcher(cell)
        .results()
        .map(name -> name.group(1))
        .toList();
  }

  private static boolean covers(String pattern, JavaClass type) {
    String name =
        type.getPackageName().equals(ROOT)
            ? ROOT
            : type.getPackageName().substring(ROOT.length() + 1);
    return pattern.endsWith(".*")
        ? (name + ".").startsWith(pattern.replace("*", ""))
        : name.equals(pattern);
  }

  @Test
  void packagesImportOnlyWhatTheTableAllows() throws IOException {
    Map<String, List<String>> table = table();
    assertThat(SOURCE).hasSizeGreaterThan(400);
    List<String> forbidden = new ArrayList<>();
    for (JavaClass type : SOURCE) {
      if (!type.getPackageName().startsWith(ROOT)) {
        continue;
      }
      List<String> rows = table.keySet().stream().filter(row -> covers(row, type)).toList();
      assertThat(rows).as("the row of %s", type).hasSize(1);
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        boolean allowed =
            !used.getPackageName().startsWith(ROOT)
                || covers(rows.get(0), used)
                || table.get(rows.get(0)).stream().anyMatch(pattern -> covers(pattern, used));
        if (!allowed) {
          forbidden.add(type.getName() + " uses " + used.getName());
        }
      }
    }
    assertThat(new TreeSet<>(forbidden)).isEmpty();
  }

  /**
   * The table cannot be loosened so far as to let the plugins' insides out again. Outside {@code
   * format}, only {@code convert} holds the TIFF writer's options, and only the root names the
   * providers.
   */
  @Test
  void onlyFormatSeesInsideThePlugins() throws IOException {
    List<String> inside = new ArrayList<>();
    table()
        .forEach(
            (name, imports) ->
                imports.stream()
                    .filter(
                        used ->
                            used.matches("(gif|tiff)\\..*")
                                && !name.startsWith(used.split("\\.")[0])
                                && !name.startsWith("format"))
                    .forEach(used -> inside.add(name + " " + used)));
    assertThat(inside)
        .containsExactlyInAnyOrder(
            "convert tiff.write", "io.giftiff gif.imageio", "io.giftiff tiff.imageio");
  }

  @Test
  void gifAndTiffAreStrangers() throws IOException {
    table()
        .forEach(
            (name, imports) -> {
              if (name.startsWith("gif") || name.startsWith("tiff")) {
                assertThat(imports)
                    .as(name)
                    .noneMatch(used -> used.startsWith(name.startsWith("gif") ? "tiff" : "gif"));
              }
            });
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices().matching("io.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  /** A caller can only catch what it can name. */
  @Test
  void everyExceptionOfTheLibraryIsExported() throws IOException {
    String module = Files.readString(Path.of("src/main/java/module-info.java"));
    List<JavaClass> exceptions =
        SOURCE.stream()
            .filter(type -> type.isAssignableTo(Throwable.class) && !covers("cli.*", type))
            .toList();
    assertThat(exceptions)
        .isNotEmpty()
        .allSatisfy(
            type -> {
              assertThat(module).contains("exports " + type.getPackageName() + ";");
              assertThat(type.getModifiers()).as(type.getName()).contains(JavaModifier.PUBLIC);
            });
  }
}
