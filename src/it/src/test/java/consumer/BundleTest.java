package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.w3c.dom.Document;

/** The release bundle has what Maven Central asks for. GNUPGHOME holds the key that signed it. */
class BundleTest {
  private static final Path BUNDLE = Path.of(System.getProperty("bundle"));
  private static final String VERSION = System.getProperty("giftiff.version");
  private static final String STEM = "io/giftiff/giftiff/" + VERSION + "/giftiff-" + VERSION;
  static final List<String> ARTIFACTS = List.of(".pom", ".jar", "-sources.jar", "-javadoc.jar");

  @TempDir Path folder;

  @Test
  void holdsEachArtifactWithItsSignatureAndChecksumsAndNothingElse() throws IOException {
    try (ZipFile zip = new ZipFile(BUNDLE.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactlyInAnyOrderElementsOf(
              ARTIFACTS.stream()
                  .flatMap(
                      artifact ->
                          Stream.of("", ".asc", ".md5", ".sha1").map(end -> STEM + artifact + end))
                  .toList());
    }
  }

  @ParameterizedTest
  @FieldSource("ARTIFACTS")
  void theSignatureAndTheChecksumsAreRight(String artifact) throws Exception {
    Path file = unpacked(artifact);
    Path signature = unpacked(artifact + ".asc");

    Process gpg =
        new ProcessBuilder("gpg", "--verify", signature.toString(), file.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(gpg.getInputStream()).asString(StandardCharsets.UTF_8).contains("Throwaway key");
    assertThat(gpg.waitFor()).isZero();
    for (String algorithm : List.of("md5", "sha1")) {
      byte[] digest = MessageDigest.getInstance(algorithm).digest(Files.readAllBytes(file));
      assertThat(Files.readString(unpacked(artifact + "." + algorithm)).strip())
          .isEqualTo(HexFormat.of().formatHex(digest));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "name | giftiff",
        "description | GIF and TIFF",
        "url | https://example.invalid/giftiff",
        "licenses/license/url | https://",
        "developers/developer/name | Throwaway name",
        "developers/developer/email | throwaway@example.invalid",
        "scm/url | https://example.invalid/giftiff",
        "scm/connection | scm:git:https://example.invalid/giftiff.git",
        "dependencies/dependency[artifactId='commons-io']/version | 2.",
        "dependencies/dependency[artifactId='imageio-core']/optional | true"
      })
  void thePomSays(String path, String start) throws Exception {
    Path file = unpacked(".pom");
    Document pom = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());

    assertThat(XPathFactory.newInstance().newXPath().evaluate("/project/" + path, pom))
        .startsWith(start);
    assertThat(file).content().doesNotContain("${");
  }

  private Path unpacked(String ending) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(BUNDLE)) {
      return Files.copy(zip.getPath(STEM + ending), folder.resolve("giftiff" + ending));
    }
  }
}
