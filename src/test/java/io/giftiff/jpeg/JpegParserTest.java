package io.giftiff.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class JpegParserTest {
  /**
   * Strips with restart markers of their own cannot become the restart intervals of one picture.
   */
  @Test
  void aRestartIntervalInSharedTablesCounts() throws IOException {
    byte[] strip =
        HexFormat.of().parseHex("ffd8ffc0000b080008000801011100ffda0008010100003f0000ffd9");
    assertThat(JpegParser.parse(HexFormat.of().parseHex("ffd8ffd9"), strip).singleRun()).isTrue();
    assertThat(JpegParser.parse(HexFormat.of().parseHex("ffd8ffdd00040001ffd9"), strip).singleRun())
        .isFalse();
  }
}
