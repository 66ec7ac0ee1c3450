package io.giftiff.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefixCodeExamplesTest {
  @Test
  void extendedHuffmanNearsTheEntropy() {
    assertLengths(
        source(1 / 3.0, 1 / 2.0, 1 / 12.0, 1 / 12.0), 5e-4, 1.626, 1.667, 1.646, 1.637, 1.633);
    assertLengths(source(.25, .25, .125, .125, .125, .125), 1e-9, 2.5, 2.5, 2.5, 2.5, 2.5);
    assertLengths(source(0.8, 0.02, 0.18), 5e-5, 0.8157, 1.2, 0.8614, 0.8209, 0.8302);
  }

  @Test
  void shannonFanoTakesTwoBitsMoreThanHuffman() {
    Distribution<Integer> counts = source(15, 7, 6, 6, 5);
    PrefixCode<Integer> huffman = CodeTree.huffman(counts).code();
    PrefixCode<Integer> shannonFano = CodeTree.shannonFano(counts).code();
    assertThat(lengths(huffman)).containsExactly(1, 3, 3, 3, 3);
    assertThat(lengths(shannonFano)).containsExactly(2, 2, 2, 3, 3);
    assertThat(39 * huffman.expectedLength(counts)).isCloseTo(87, within(1e-9));
    assertThat(39 * shannonFano.expectedLength(counts)).isCloseTo(89, within(1e-9));
    assertThat(huffman.redundancy(counts)).isCloseTo(87 / 39.0 - 2.18581, within(1e-5));
  }

  @Test
  void aSymbolOfOneHalfGetsOneBit() {
    double[] weights = new double[16];
    Arrays.fill(weights, 1 / 30.0);
    weights[9] = 0.5;
    assertThat(CodeTree.huffman(source(weights)).code().codewords().get(9)).hasSize(1);
  }

  @Test
  void eightEqualSymbolsGetThreeBits() {
    assertThat(lengths(CodeTree.huffman(source(1, 1, 1, 1, 1, 1, 1, 1)).code()))
        .hasSize(8)
        .containsOnly(3);
  }

  @Test
  void aLoneSymbolGetsOneBitAndAnAbsentOneNone() {
    assertThat(source(0, 5).entropy()).isZero();
    assertThat(CodeTree.huffman(source(0, 5)).code().codewords()).isEqualTo(Map.of(1, "0"));
  }

  @ParameterizedTest
  @CsvSource({
    "1 1 1, SINGULAR",
    "0 1 01, NOT_UNIQUELY_DECODABLE",
    "1 011 01110 1110 10011, NOT_UNIQUELY_DECODABLE",
    "0 01 011 111, UNIQUELY_DECODABLE",
    "00 11 001, UNIQUELY_DECODABLE",
    "0 10 11, PREFIX_FREE"
  })
  void classesCodes(String codewords, CodeClass expected) {
    assertThat(CodeClass.of(List.of(codewords.split(" ")))).isEqualTo(expected);
  }

  @Test
  void decodesBits() {
    PrefixCode<String> code = PrefixCode.of(Map.of("A", "1", "B", "01", "C", "000", "D", "001"));
    assertThat(String.join("", code.decode("0010001110100001"))).isEqualTo("DCAAABCB");
    assertThat(code.encode(List.of("DCAAABCB".split("")))).isEqualTo("0010001110100001");
    assertThatThrownBy(() -> code.decode("100")).hasMessageContaining("digit 1");
  }

  @Test
  void buildsATernaryCodeFromLengths() {
    Map<String, Integer> lengths = new TreeMap<>(Map.of("a", 2, "b", 1, "c", 2, "d", 1, "e", 2));
    assertThat(PrefixCode.kraftSum(lengths.values(), 3)).isEqualTo(1);
    assertThat(PrefixCode.fromLengths(lengths, 3).codewords())
        .isEqualTo(Map.of("b", "0", "d", "1", "a", "20", "c", "21", "e", "22"));
  }

  @Test
  void refusesWhatIsNoSourceOrNoCode() {
    assertThatThrownBy(() -> source(1, -1)).hasMessageContaining("weight -1");
    assertThatThrownBy(() -> source(0)).hasMessageContaining("positive");
    assertThatThrownBy(() -> source(1, 1, 1).extended(13)).hasMessageContaining("at most");
    assertThatThrownBy(() -> PrefixCode.of(Map.of(1, "0", 2, "01")))
        .hasMessageContaining("no binary prefix code");
    assertThatThrownBy(() -> PrefixCode.fromLengths(Map.of(1, 1, 2, 1, 3, 99), 2))
        .hasMessageContaining("Kraft");
  }

  static Distribution<Integer> source(double... weights) {
    Map<Integer, Double> symbols = new LinkedHashMap<>();
    Arrays.stream(weights).forEach(weight -> symbols.put(symbols.size(), weight));
    return Distribution.of(symbols);
  }

  static double lengthPerSymbol(Distribution<Integer> source, int k) {
    Distribution<List<Integer>> groups = source.extended(k);
    return CodeTree.huffman(groups).code().expectedLength(groups) / k;
  }

  static List<Integer> lengths(PrefixCode<Integer> code) {
    return new TreeMap<>(code.codewords()).values().stream().map(String::length).toList();
  }

  private static void assertLengths(
      Distribution<Integer> source, double rounding, double entropy, double... lengths) {
    assertThat(source.entropy()).isCloseTo(entropy, within(rounding));
    for (int k = 1; k <= lengths.length; k++) {
      assertThat(lengthPerSymbol(source, k)).isCloseTo(lengths[k - 1], within(rounding));
    }
  }
}
