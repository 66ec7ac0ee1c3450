package io.giftiff.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Dimension;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three uses of the one cursor differ in what they do with junk and with cut segments. */
class JpegParserTest {
  private static final String FRAME = "ffc0000b080002000301011100";
  private static final String SCAN = "ffda0008010100003f00";
  private static final String COMMENT = "fffe00044142";

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  @ParameterizedTest
  @CsvSource({
    "ffd8" + FRAME + SCAN + "1234, 25",
    "ffd8ffff" + FRAME + ", 17",
    "ffd8" + FRAME + "12" + SCAN + ", 15",
    "ffd8ff0012, 2",
    "ffd8ffdb0001, 2",
    "ffd8ffdb000501, 2",
    "ffd8ffdb, 2",
    "ffd8ff, 2"
  })
  void endsAHeaderAtCodedDataOrABrokenSegment(String stream, int end) throws IOException {
    assertThat(JpegParser.parseHeader(hex(stream), new JpegHeader())).isEqualTo(end);
  }

  @Test
  void skipsJunkInAFileAndStopsAtItsEndMarker() throws IOException {
    byte[] file = hex("ffd812" + FRAME + "34" + SCAN + "56ff00" + COMMENT + "ffd9ffd8");
    JpegParser parser = new JpegParser(file, 0, (marker, body) -> {});
    JpegData data = parser.data();
    assertThat(data.size()).isEqualTo(new Dimension(3, 2));
    assertThat(data.toBytes()).isEqualTo(hex("ffd8" + FRAME + SCAN + "56ff00ffd9"));
    assertThat(parser.end()).isEqualTo(file.length - 4);
  }

  @Test
  void stripsAllButWhatSaysTheColours() throws IOException {
    String jfif = "4a46494600010200" + "00010001";
    String picture = FRAME + SCAN + "56ff00ffd078ffd9";
    assertThat(
            JpegParser.withoutMetadata(
                hex("ffd8ffe00013" + jfif + "0101aabbcc" + COMMENT + "12" + picture + COMMENT)))
        .isEqualTo(hex("ffd8ffe00010" + jfif + "0000" + picture));
  }
}
