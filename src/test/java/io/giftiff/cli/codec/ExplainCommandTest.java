package io.giftiff.cli.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainCommandTest {
  @Test
  void showsLzwFromBothSides() {
    assertThat(explain("lzw-welch abababa").out())
        .isEqualToNormalizingNewlines(
            """
            Encoder
            String  Code  Bits  New entry
            a         97    12  256 = ab
            b         98    12  257 = ba
            ab       256    12  258 = aba
            aba      258    12

            Decoder
            Code  String  New entry
              97  a
              98  b       256 = ab
             256  ab      257 = ba
             258  aba     258 = aba  not known yet: the last string and its own first byte

            Sent: 97 98 256 258
            Codes: 4, in 48 bits against 56 as bytes
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lz77 --window 7 --look-ahead 6 --after cabraca dabrarrarrad | (0,0,d);(7,4,r);(3,5,d)
          lz78 wabba_wabba | (0,w);(3,a);4 = ba;(1,a);(3,b)
          lzw-gif abab | (clear);(stop);Sent: 256 97 98 258 257
          lzw-huffman abab | Sent: 256 97 98 258 257;code 258;In all: 5 bits
          huffman abracadabra | H = 2.0404;L = 2.0909;In all: 23 bits
          huffman-2 ababcda | 2  ab;L = 0.5000;In all: 3 bits;no partner
          shannon-fano --probabilities a=15,b=7,c=6,d=6,e=5 | 15  a;L = 2.2821
          huffman --probabilities 1/3,1/2,1/12,1/12 | 0.5  B;H = 1.6258;L = 1.6667
          huffman --probabilities 0.8,0.02,0.18 --group 3 | 0.512  AAA;L = 0.8209
          huffman-2 --probabilities 0.8,0.02,0.18 | L = 0.8614
          """)
  void showsTheWorkedExamples(String call, String expected) {
    assertThat(explain(call).out()).containsSubsequence(expected.split(";"));
  }

  @ParameterizedTest
  @MethodSource("io.giftiff.coding.RoundTripTest#names")
  void spellsOutWhatATerminalWouldHide(String codec) {
    byte[] text = "é\033 \n\\x".repeat(2).getBytes(StandardCharsets.UTF_8);
    assertThat(Run.piped(text, "explain", "--codec", codec, "-").out())
        .contains("\\xc3", "\\xa9", "\\x1b", "␣", "\\n", "\\\\")
        .doesNotContain("\033");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          huffman | either a TEXT or
          huffman - | 1 to 1000 bytes
          huffman a\ufffd | not valid in this locale
          huffman --group 2 abc | goes with --probabilities
          lz77 --probabilities 1,2 | is for huffman
          huffman --probabilities 0.5,0.2 | add up to 0.7000
          huffman --probabilities 0.5,-0.5 | is not like
          huffman --probabilities 1/0,1 | cannot have the weight
          huffman --probabilities a=1,a=2 | given twice
          huffman --probabilities 1,2,3 --group 9 | at most 4096 groups
          """)
  void refusesAWrongCall(String call, String cause) {
    Run run = explain(call);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  private static Run explain(String call) {
    return Run.of((Object[]) ("explain --codec " + call).split(" "));
  }
}
