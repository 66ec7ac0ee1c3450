package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.plugin.Finding;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.verify.Report;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class HtmlReportTest {
  private static String page(List<Verdict> verdicts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    HtmlReport.write("A test", verdicts, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static Document parse(String page) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(page)));
  }

  private static Verdict verdict(String file, Finding... findings) {
    return new Verdict(file, new Report(List.of(), List.of(findings)));
  }

  @Test
  void groupsAndExplainsTheFindingsAndListsTheFailedFiles() throws Exception {
    Run run =
        Run.of(
            "verify",
            "samples/quirks/tags-unsorted.tif",
            "samples/quirks/lzw-two-clears.tif",
            "--html",
            "-");
    Document page = parse(run.out());
    assertThat(run.exit()).isOne();
    assertThat(page.getElementsByTagName("h1").item(0).getTextContent()).isEqualTo("1 file fails");
    assertThat(page.getElementsByTagName("section").item(0).getTextContent())
        .contains("tiff.tags-unsorted", "not in ascending order", "in 1 file");
    assertThat(run.out().substring(run.out().indexOf("Failed files")))
        .contains("tags-unsorted.tif", "and 5 more of tiff.tags-unsorted")
        .doesNotContain("lzw-two-clears", "no-resolution");
  }

  @Test
  void textFromAFileStaysText() throws Exception {
    String hostile = "</pre><script src=x>&\ufffe\u202e";
    Document page = parse(page(List.of(verdict(hostile, TiffRule.FIELD_VALUE.at(1, 0, hostile)))));
    assertThat(page.getElementsByTagName("script").getLength()).isZero();
    assertThat(page.getDocumentElement().getTextContent())
        .contains("</pre><script src=x>&")
        .doesNotContain("\u202e");
  }

  @Test
  void aHundredThousandFilesAreAllThereInFewElements() throws Exception {
    Finding finding = TiffRule.TAG_TWICE.at(1, 8, "tag 256 occurs twice");
    String page =
        page(IntStream.range(0, 100_000).mapToObj(i -> verdict(i + ".tif", finding)).toList());
    assertThat(page).contains("100,000 files fail", "\n99999.tif\n    violation");
    assertThat(parse(page).getElementsByTagName("*").getLength()).isLessThan(1500);
  }

  @Test
  void theExplanationsAreThoseOfTheManual() throws IOException {
    String manual = Files.readString(Path.of("docs/reference/findings.md"));
    Map<Object, Object> documented =
        Pattern.compile("(?m)^\\| `((?:tiff|gif|file|manifest)\\.[\\w-]+)` \\|.*\\| (.*) \\|$")
            .matcher(manual)
            .results()
            .collect(
                Collectors.toMap(
                    row -> row.group(1),
                    row -> row.group(2).replaceAll("\\[(.*?)]\\(.*?\\)", "$1").replace("`", "")));
    assertThat(HtmlReport.explanations()).isEqualTo(documented);
  }
}
