package io.giftiff.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.plugin.Finding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestTest {
  private static final String DIGEST = "ab".repeat(32);
  private static final Report REPORT =
      new Report(List.of(new Report.Image(1, "", 0, 2, 3, DIGEST)), List.of());

  /** A manifest of one image under each of some cells. */
  static Manifest listing(String... cells) throws IOException {
    return read(
        Stream.of(cells)
            .map(cell -> cell + "\t1\t2\t3\t" + DIGEST + "\n")
            .collect(Collectors.joining("", "giftiff manifest 1\n", "")),
        StandardCharsets.UTF_8);
  }

  private static Manifest read(String text, Charset charset) throws IOException {
    return Manifest.read(new ByteArrayInputStream(text.getBytes(charset)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          scans/a-1.tif | scans/a-1.tif
          2026.tif      | 2026.tif
          =1+1.tif      | \\x3d1+1.tif
          +a.tif        | \\x2ba.tif
          -a.tif        | \\x2da.tif
          @a.tif        | \\x40a.tif
          ` =a.tif`     | \\x20=a.tif
          'a.tif        | \\x27a.tif
          "a".tif       | \\x22a\\x22.tif
          007           | \\x3007
          TRUE          | \\x54RUE
          a\\x41.tif    | a\\x5cx41.tif
          """)
  void writesNamesThatStayTextInASpreadsheet(String name, String cell) throws IOException {
    Manifest manifest = new Manifest();
    manifest.put(name, REPORT);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    manifest.write(text);
    assertThat(text.toString(StandardCharsets.UTF_8))
        .endsWith("\n" + cell + "\t1\t2\t3\t" + DIGEST + "\n");
    assertThat(listing(cell).names()).containsExactly(name);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false"
  })
  void readsWhatASpreadsheetSaves(Charset charset, boolean marked) throws IOException {
    String text =
        """
        "giftiff manifest 1"\t\t\t\t\t
        ""\t""\t
        "File"\t"page"\t"width"\t"height"\t"sha256"\tnotes
        "caf\u00e9, ""b"".tif"\t"1"\t 2 \t3\t"%s"\tchecked
        \t\t\t\t\t
        """
            .formatted(DIGEST.toUpperCase(Locale.ROOT));
    Manifest manifest = read((marked ? "\ufeff" : "") + text.replace("\n", "\r\n"), charset);
    assertThat(manifest.names()).hasSize(1);
    assertThat(manifest.compare("cafe\u0301, \"b\".tif", REPORT)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a\\b\\c.tif, a/b/c.tif", "a\\x12.tif, a/x12.tif", "\\x3d\\b.tif, =/b.tif"})
  void takesBackslashesForFolders(String cell, String name) throws IOException {
    assertThat(listing(cell).compare(name, REPORT)).isEmpty();
  }

  @Test
  void keepsTheMeaningOfQuotesAndBackslashesThatAreInAName() throws IOException {
    Manifest manifest = listing("\"a\"", "b\\c.tif", "d\\x5ce.tif");
    assertThat(manifest.names()).containsExactly("\"a\"", "b\\c.tif", "d\\e.tif");
    manifest.names().forEach(name -> assertThat(manifest.compare(name, REPORT)).isEmpty());
    assertThat(manifest.compare("d/e.tif", REPORT))
        .extracting(Finding::code)
        .containsExactly("manifest.unlisted");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2, 3, cd, pixels-differ",
    "1, 3, 2, ab, size-differs",
    "2, 2, 3, ab, pages-differ"
  })
  void namesEachDifference(int page, int width, int height, String digits, String code)
      throws IOException {
    Report other =
        new Report(
            List.of(new Report.Image(page, "", page - 1, width, height, digits.repeat(32))),
            List.of());
    assertThat(listing("a").compare("a", other))
        .extracting(Finding::code)
        .containsExactly("manifest." + code);
  }

  @Test
  void refusesACodePageRatherThanGuessIt() {
    assertThatThrownBy(
            () -> read("giftiff manifest 1\ncaf\u00e9\t0\t0\t0\t-\n", StandardCharsets.ISO_8859_1))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("save it as UTF-8");
  }
}
