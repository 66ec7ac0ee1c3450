package io.giftiff.cli.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.jr.ob.JSON;
import io.giftiff.cli.Run;
import io.giftiff.coding.Codecs;
import io.giftiff.coding.StreamCodec;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class CompareCommandTest {
  private static final byte[] TEXT = "abcd".repeat(1000).getBytes(StandardCharsets.US_ASCII);

  @TempDir Path folder;

  @Test
  void printsEveryCodecBesideTheYardsticks() {
    Run run = Run.piped(TEXT, "compare", "--time", 0, "-");
    assertThat(run.out())
        .hasLineCount(Codecs.all().size() + 4)
        .containsPattern("huffman +1042 +2.084 +3.84 ")
        .containsPattern("order-0 entropy +1000 +2.000 +4.00")
        .contains("deflate");
  }

  @Test
  void comparesAnImagesSamplesWithAndWithoutThePredictor() throws IOException {
    BufferedImage ramp = new BufferedImage(256, 1, BufferedImage.TYPE_BYTE_GRAY);
    ramp.getRaster().setPixels(0, 0, 256, 1, IntStream.rangeClosed(1, 256).toArray());
    Path file = folder.resolve("ramp.png");
    ImageIO.write(ramp, "png", file.toFile());
    assertThat(JSON.std.listFrom(Run.of("compare", "--time", 0, "--json", file).out()))
        .extracting("bytes", "entropy")
        .map(tuple -> tuple.toList().get(0) + " " + Math.round((Double) tuple.toList().get(1)))
        .containsExactly("256 8", "256 0");
    assertThat(Run.of("compare", "--time", 0, "--raw", file).out())
        .contains(": " + Files.size(file) + " bytes");
  }

  @Test
  void goesOnPastABadFile() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    Run run = Run.piped(TEXT, "compare", "--time", 0, empty, folder.resolve("absent"), "-");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("empty: has no bytes", "absent: no such file");
    assertThat(run.out()).contains("lzw-huffman");
  }

  @Test
  void aFilesNameStaysTextInTheChart() throws Exception {
    ByteArrayOutputStream svg = new ByteArrayOutputStream();
    Comparison comparison =
        Comparison.measure("<b>&\033\uffff", "bytes", true, TEXT, Duration.ZERO);
    ComparisonChart.draw(List.of(comparison), svg);
    Document chart =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.toByteArray()));
    assertThat(chart.getDocumentElement().getTextContent())
        .contains("<b>&\\x1b?: 4,000 bytes", "lzw-pdf-late", "order-0 entropy 2.00");
  }

  @Test
  void writesTheChartOnlyWhereNoFileIs() {
    Path chart = folder.resolve("chart.svg");
    assertThat(Run.piped(TEXT, "compare", "--time", 0, "--svg", chart, "-").exit()).isZero();
    assertThat(chart).content().contains("</svg>");
    assertThat(Run.piped(TEXT, "compare", "--svg", chart, "-").err()).contains("--force");
  }

  @Test
  void aCodecThatLosesDataIsCaught() {
    StreamCodec lossy =
        new StreamCodec() {
          @Override
          public String name() {
            return "lossy";
          }

          @Override
          public OutputStream encoder(OutputStream sink) {
            return sink;
          }

          @Override
          public InputStream decoder(InputStream source) {
            return new ByteArrayInputStream(TEXT, 0, TEXT.length - 1);
          }
        };
    assertThatThrownBy(() -> Comparison.measure(lossy, TEXT, Duration.ZERO))
        .hasMessageContaining("lossy did not give back");
  }
}
