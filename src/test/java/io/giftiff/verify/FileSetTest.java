package io.giftiff.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSetTest {
  @TempDir Path folder;

  private Path file(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), "GIF89a");
  }

  private static List<String> names(FileSet set) {
    return set.files().stream().map(set::name).toList();
  }

  @Test
  void mayBeEmpty() throws IOException {
    FileSet none = new FileSet(List.of());
    assertThat(none.files()).isEmpty();
    assertThat(none.missingFrom(ManifestTest.listing("a.gif"))).isEmpty();
  }

  @Test
  void namesFilesFromTheDeepestCommonFolder() throws IOException {
    file("a/b/1.gif");
    file("a/b/no-suffix");
    Files.writeString(folder.resolve("a/b/notes.txt"), "no image");
    assertThat(names(new FileSet(List.of(folder.resolve("a/b")))))
        .containsExactly("1.gif", "no-suffix");
    assertThat(names(new FileSet(List.of(folder.resolve("a/b"), file("a/c/2.tif")))))
        .containsExactly("b/1.gif", "b/no-suffix", "c/2.tif");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "\\"})
  void checksAPartOfACollection(String separator) throws IOException {
    file("a/1.gif");
    Manifest manifest =
        ManifestTest.listing(
            "a" + separator + "1.gif", "a" + separator + "lost.gif", "b" + separator + "2.gif");
    FileSet part = new FileSet(List.of(folder.resolve("a")));
    part.alignWith(manifest, folder.resolve("manifest.tsv"));
    assertThat(names(part)).containsExactly("a/1.gif");
    assertThat(part.missingFrom(manifest)).containsExactly("a" + separator + "lost.gif");
  }

  @Test
  void takesAFileThatIsGivenTwiceForOne() throws IOException {
    FileSet twice = new FileSet(List.of(folder, file("1.gif")));
    twice.requireDistinctNames();
    assertThat(names(twice)).containsOnly("1.gif");
  }
}
