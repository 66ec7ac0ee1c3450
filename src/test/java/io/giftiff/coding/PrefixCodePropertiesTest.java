package io.giftiff.coding;

import static io.giftiff.coding.PrefixCodeExamplesTest.lengthPerSymbol;
import static io.giftiff.coding.PrefixCodeExamplesTest.lengths;
import static io.giftiff.coding.PrefixCodeExamplesTest.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class PrefixCodePropertiesTest {
  @Property(seed = "1", tries = 150)
  void extendedHuffmanIsWithinOneKthOfTheEntropy(
      @ForAll @Size(min = 2, max = 5) List<@IntRange(min = 1, max = 1000) Integer> counts,
      @ForAll @IntRange(min = 1, max = 4) int k) {
    Distribution<Integer> source = source(counts.stream().mapToDouble(n -> n).toArray());
    assertThat(lengthPerSymbol(source, k))
        .isGreaterThanOrEqualTo(source.entropy() - 1e-9)
        .isLessThan(source.entropy() + 1.0 / k);
  }

  @Property(seed = "2", tries = 200)
  void bothCodesAreCompleteAndShannonFanoIsNeverShorter(
      @ForAll @Size(min = 2, max = 60) List<@IntRange(min = 1, max = 100_000) Integer> counts) {
    Distribution<Integer> source = source(counts.stream().mapToDouble(n -> n).toArray());
    PrefixCode<Integer> huffman = CodeTree.huffman(source).code();
    PrefixCode<Integer> shannonFano = CodeTree.shannonFano(source).code();
    assertThat(shannonFano.expectedLength(source))
        .isGreaterThanOrEqualTo(huffman.expectedLength(source) - 1e-9);
    for (PrefixCode<Integer> code : List.of(huffman, shannonFano)) {
      assertThat(PrefixCode.kraftSum(lengths(code), 2)).isEqualTo(1);
      assertThat(CodeClass.of(code.codewords().values())).isEqualTo(CodeClass.PREFIX_FREE);
    }
  }

  @Property(seed = "3", tries = 300)
  void aCodeExistsExactlyWhenKraftAllows(
      @ForAll @Size(min = 1, max = 12) List<@IntRange(min = 1, max = 5) Integer> lengths,
      @ForAll @IntRange(min = 2, max = 4) int radix) {
    Map<Integer, Integer> wanted = new LinkedHashMap<>();
    lengths.forEach(length -> wanted.put(wanted.size(), length));
    if (PrefixCode.kraftSum(lengths, radix) > 1) {
      assertThatThrownBy(() -> PrefixCode.fromLengths(wanted, radix)).hasMessageContaining("Kraft");
      return;
    }
    PrefixCode<Integer> code = PrefixCode.fromLengths(wanted, radix);
    assertThat(lengths(code)).isEqualTo(lengths);
    assertThat(CodeClass.of(code.codewords().values())).isEqualTo(CodeClass.PREFIX_FREE);
  }

  /** Codewords this short show any ambiguity within a few of them. */
  @Property(seed = "4", tries = 150)
  void sardinasPattersonAgreesWithTryingEveryString(
      @ForAll @Size(min = 2, max = 4)
          Set<@Chars({'0', '1'}) @StringLength(min = 1, max = 3) String> words) {
    Set<String> seen = new HashSet<>();
    List<String> strings = List.of("");
    boolean ambiguous = false;
    for (int count = 0; count < 6; count++) {
      strings = strings.stream().flatMap(start -> words.stream().map(start::concat)).toList();
      for (String string : strings) {
        ambiguous |= !seen.add(string);
      }
    }
    assertThat(CodeClass.of(words) == CodeClass.NOT_UNIQUELY_DECODABLE).isEqualTo(ambiguous);
  }
}
