package io.giftiff.cli.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void decodesAListOfCodes() {
    assertThat(Run.of("explain", "--codec", "lzw-welch", "--decode", "97 98, 257,256 258").out())
        .isEqualToNormalizingNewlines(
            """
            Decoder
            Code  String  New entry
              97  a
              98  b       256 = ab
             257  bb      257 = bb   not known yet: the last string and its own first byte
             256  ab      258 = bba
             258  bba     259 = abb

            Text: abbbabbba
            """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw-gif", "lzw-tiff", "lzw-welch", "lzw-z"})
  void decodesWhatTheEngineSends(String codec) {
    String text =
        new Random(1).ints(1000, 0, 3).mapToObj(String::valueOf).collect(Collectors.joining());
    String sent = explain(codec + " " + text).out().replaceAll("(?s).*Sent: ([\\d ]+).*", "$1");
    assertThat(Run.of("explain", "--codec", codec, "--decode", sent).out())
        .containsPattern("Text: " + text + "\\R");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --alphabet A-Z --first-code 1 --stop-code 0 TOBEORNOTTOBEORTOBEORNOT | 1 = A;27 = TO;Sent: 20 15 2 5 15 18 14 15 20 27 29 31 36 30 32 34 0;in 96 bits against 125
          --alphabet _abow --first-code 1 --decode 5,2,3,3,2,1,6,8,10,12 | 12 = wab;Text: wabba_wabba_wab
          --alphabet abcd --codec lzw-gif abab | Sent: 4 0 1 6 5;in 16 bits against 8 as 2-bit
          --alphabet a aaaaaa | Sent: 0 1 2
          --alphabet αβ- α-αβ | 3 = α-;Sent: 0 2 0 1
          --alphabet 01 --codec lzw-welch --stop-code 2 0101 | Sent: 0 1 3 2;in 48 bits
          --codec lzw-gif --decode 256,97,258,256,98,258,257 | 258 = aa;(clear);258 = bb;Text: aaabbb
          --codewords 1,1,1 | sum = 3/2, above 1;singular: A's 1 is also B's 1
          --codewords 0,1,01 | sum = 5/4;not uniquely decodable: 01 reads two ways;01 = C;0 1 = A B
          --codewords 0,01,011,111 | sum = 1:;not prefix-free: A's 0 begins B's 01
          --codewords 00,11,001 | sum = 5/8, below 1;uniquely decodable, but not
          --codewords x=0,y=10,z=11 | complete;is prefix-free
          --codewords a,b,ca,cb | 1/9;sum = 8/9;is prefix-free
          --codewords 1,01,000,001 --decode 0010001110100001 | 001 000 1 1 1 01 000 01 = D C A A A B C B
          --codewords 0,01,011,111 --decode 0111111 | reads;0 111 111 = A D D
          --codewords 0,1,01 --decode 101 | more than one way;1 0 1 = B A B;1 01 = B C
          --lengths 3,1,3,2 | B       0;D       10;A       110;C       111;sum = 1:
          --lengths 1,1,2,2,2 --radix 3 | 22;sum = 1:
          --lengths 1,1,64 | above 1: no uniquely decodable code
          """)
  void worksTheExercises(String call, String expected) {
    Run run = Run.of((Object[]) ("explain " + call).split(" "));
    assertThat(run.out()).as(run.err()).containsSubsequence(expected.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abc | give --codec
          --codec lzw-welch --decode 97,257 | code 257, in place 2
          --codec lzw-welch --decode 256 | code 256, in place 1
          --codec lzw-gif --decode 97,257,98 | follow the stop code
          --codec lzw-gif --decode 97,,98 | not a whole number
          --codec lzw-gif --decode 97 abc | either a TEXT or --decode
          --codec huffman --decode 1 | is for LZW
          --alphabet ab --first-code 1 --decode 0 | is no letter
          --alphabet ab abc | has no 'c'
          --alphabet aba ab | twice
          --alphabet ab --first-code 255 ab | 0 to 255
          --alphabet ab --stop-code 1 ab | --stop-code must
          --alphabet ab --codec lzw-tiff ab | is for lzw-gif, lzw-welch
          --alphabet ab --window 4 ab | --window does not go with --alphabet
          --stop-code 0 ab | go with --alphabet
          --codewords 0,,1 | is not 1 to 64
          --codewords 0,1,2 --radix 2 | use 3 letters
          --codewords 0 --codec huffman | does not go with --codewords
          --codewords 0,10 --decode 01011 | no codeword begins at letter 4
          --lengths 1,1 --decode 01 | needs --codewords
          --lengths 0,1 | 1 to 64
          --radix 3 | either --codewords or --lengths
          """)
  void refusesAnExerciseThatMakesNoSense(String call, String cause) {
    Run run = Run.of((Object[]) ("explain " + call).split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  private static Run explain(String call) {
    return Run.of((Object[]) ("explain --codec " + call).split(" "));
  }
}
