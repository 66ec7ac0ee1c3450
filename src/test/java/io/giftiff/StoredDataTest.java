package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with a release opens, whole, in every later one. */
@ParameterizedClass
@ValueSource(strings = {"0.1.0", "0.2.0"})
class StoredDataTest {

  /** An odd number of bytes, and enough to fill a table of 12-bit codes. */
  private static final String NUMBERS =
      IntStream.rangeClosed(1, 4002).mapToObj(n -> n + "\n").collect(Collectors.joining());

  private final String release;
  private final Path stored;

  StoredDataTest(String release) {
    this.release = release;
    this.stored = Path.of("samples/stored-" + release);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "numbers.huffman",
        "numbers.huffman-2",
        "numbers.shannon-fano",
        "numbers.lz77",
        "numbers.lz78",
        "numbers.lzw-huffman",
        "numbers.lzw-z",
        "small-dictionary.lz78",
        "nine-bits.lzw-z"
      })
  void aStreamThatNamesItsCodec(String name) {
    assertDecodes(Run.of("decompress", stored.resolve(name), "-"), NUMBERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw-gif", "lzw-tiff", "lzw-pdf", "lzw-pdf-late", "lzw-welch"})
  void aBareStream(String codec) {
    assertDecodes(
        Run.of("decompress", "--codec", codec, stored.resolve("numbers." + codec), "-"), NUMBERS);
  }

  @Test
  void aContainerOfTwoBlocks() {
    assertDecodes(
        Run.of("decompress", stored.resolve("two-blocks.lz77"), "-"), "giftiff\n".repeat(150_000));
  }

  @Test
  void aManifestStillMatchesButForPixelsThatWereDecodedWrongly(@TempDir Path archive)
      throws IOException {
    Path manifest = stored.resolve("manifest.tsv");
    List<String> names =
        Files.readAllLines(manifest).stream()
            .skip(2)
            .map(row -> row.split("\t")[0])
            .distinct()
            .toList();
    for (String name : names) {
      Files.createDirectories(archive.resolve(name).getParent());
      Files.copy(Path.of("samples", name), archive.resolve(name));
    }
    String report = Run.of("verify", archive, "--expect", manifest).out();
    assertThat(report).contains(names.size() + " files");
    // 0.1.0 doubled the chroma of lossy WebP, where libwebp interpolates it as we now do.
    assertThat(report.lines().filter(line -> line.contains(" manifest.")))
        .hasSize(release.equals("0.1.0") ? 1 : 0)
        .allSatisfy(
            line -> assertThat(line).contains("lossy-webp-alpha.tif", "manifest.pixels-differ"));
  }

  private static void assertDecodes(Run run, String text) {
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out()).isEqualTo(text);
  }
}
