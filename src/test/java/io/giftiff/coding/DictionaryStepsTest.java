package io.giftiff.coding;

import static io.giftiff.coding.Streams.ascii;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DictionaryStepsTest {
  @Test
  void lz77GivesTheTextbookTriples() {
    assertThat(new Lz77(7, 6).triples(ascii("cabraca" + "dabrarrarrad"), 7))
        .containsExactly(
            new Lz77.Triple(0, 0, 'd'), new Lz77.Triple(7, 4, 'r'), new Lz77.Triple(3, 5, 'd'));
  }

  @Property(seed = "1", tries = 200)
  void lz77FindsWhatAScanFinds(
      @ForAll @CharRange(from = 'a', to = 'c') @StringLength(max = 300) String text,
      @ForAll @IntRange(min = 1, max = 200) int window,
      @ForAll @IntRange(min = 2, max = 20) int lookAhead) {
    List<Lz77.Triple> expected = new ArrayList<>();
    for (int at = 0; at < text.length(); at++) {
      int most = Math.min(lookAhead, text.length() - at) - 1;
      int offset = 0;
      int length = 0;
      for (int back = 1; back <= Math.min(window, at); back++) {
        while (length < most && text.regionMatches(at - back, text, at, length + 1)) {
          length++;
          offset = back;
        }
      }
      at += length;
      expected.add(new Lz77.Triple(offset, length, text.charAt(at)));
    }
    assertThat(new Lz77(window, lookAhead).triples(ascii(text), 0)).isEqualTo(expected);
  }

  @Test
  void lz78GivesTheTextbookPairs() {
    assertThat(pairs(Lz78.DEFAULT, "wabba_wabba_wabba_wabba_woo_woo_woo"))
        .isEqualTo("0w 0a 0b 3a 0_ 1a 3b 2_ 6b 4_ 9b 8w 0o 13_ 1o 14w 13o");
  }

  @Test
  void lz78EmptiesAFullDictionaryAndEndsOnAKnownPhrase() {
    assertThat(pairs(new Lz78(3), "aaaaaaaa")).isEqualTo("0a 1a 2a 0a 0a");
  }

  @Test
  void lzwStepsNameStringsAndEntries() throws IOException {
    assertThat(LzwStep.trace(LzwDialect.TIFF, ascii("abababa")))
        .containsExactly(
            new LzwStep(256, 9, 0, 0, -1),
            new LzwStep('a', 9, 0, 1, 258),
            new LzwStep('b', 9, 1, 1, 259),
            new LzwStep(258, 9, 2, 2, 260),
            new LzwStep(260, 9, 4, 3, -1),
            new LzwStep(257, 9, 7, 0, -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lzw-gif", "lzw-welch", "lzw-z"})
  void lzwStepsStayTrueAcrossFullTables(String name) throws IOException {
    byte[] text = Streams.prose(700_000, 1);
    Map<Integer, String> table = new HashMap<>();
    StringBuilder decoded = new StringBuilder();
    for (LzwStep step : LzwStep.trace(Streams.codec(name).dialect().orElseThrow(), text)) {
      if (step.length() > 0) {
        decoded.append(
            step.code() < 256 ? Character.toString(step.code()) : table.get(step.code()));
      }
      if (step.entry() != LzwDialect.NONE) {
        table.put(
            step.entry(),
            new String(text, step.start(), step.length() + 1, StandardCharsets.US_ASCII));
      }
    }
    assertThat(Arrays.mismatch(ascii(decoded.toString()), text)).isEqualTo(-1);
  }

  private static String pairs(Lz78 settings, String text) {
    return settings.pairs(ascii(text)).stream()
        .map(pair -> pair.index() + Character.toString(pair.next()))
        .collect(Collectors.joining(" "));
  }
}
