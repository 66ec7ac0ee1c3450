package io.giftiff.coding;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A codeword for each symbol, none of them the start of another. Codewords are strings of digits.
 * It is immutable.
 *
 * @param <S> a symbol
 */
public final class PrefixCode<S> {
  private final Map<S, String> codewords;
  private final int radix;

  PrefixCode(Map<S, String> codewords, int radix) {
    this.codewords = Collections.unmodifiableMap(codewords);
    this.radix = radix;
  }

  /**
   * A binary code from its codewords.
   *
   * @throws IllegalArgumentException unless they are prefix-free strings of 0 and 1
   */
  public static <S> PrefixCode<S> of(Map<S, String> codewords) {
    if (!codewords.values().stream().allMatch(word -> word.matches("[01]+"))
        || CodeClass.of(codewords.values()) != CodeClass.PREFIX_FREE) {
      throw new IllegalArgumentException("no binary prefix code: " + codewords.values());
    }
    return new PrefixCode<>(new LinkedHashMap<>(codewords), 2);
  }

  /**
   * The canonical code with given lengths: codewords count upwards, the short ones first, and among
   * equals in the map's order.
   *
   * @param radix the number of code letters, 2 to 36
   * @throws IllegalArgumentException if the lengths' Kraft sum is above 1, so that no code has them
   */
  public static <S> PrefixCode<S> fromLengths(Map<S, Integer> lengths, int radix) {
    double sum = kraftSum(lengths.values(), radix);
    List<Map.Entry<S, Integer>> sorted = new ArrayList<>(lengths.entrySet());
    sorted.sort(Map.Entry.comparingByValue());
    Map<S, String> codewords = new LinkedHashMap<>();
    BigInteger next = BigInteger.ZERO;
    int length = 0;
    for (Map.Entry<S, Integer> entry : sorted) {
      next = next.multiply(BigInteger.valueOf(radix).pow(entry.getValue() - length));
      length = entry.getValue();
      String digits = next.toString(radix);
      // The codewords run out exactly when Kraft's sum is above 1, and this test has no rounding.
      if (digits.length() > length) {
        throw new IllegalArgumentException(
            "no prefix code has these lengths: their Kraft sum, about " + sum + ", is above 1");
      }
      codewords.put(entry.getKey(), "0".repeat(length - digits.length()) + digits);
      next = next.add(BigInteger.ONE);
    }
    return new PrefixCode<>(codewords, radix);
  }

  /**
   * Σ radix^-length. A prefix code with these lengths exists exactly when it is at most 1 (Kraft),
   * and no uniquely decodable code does better (McMillan).
   *
   * @param lengths each at least 1
   * @param radix the number of code letters, 2 to 36
   */
  public static double kraftSum(Collection<Integer> lengths, int radix) {
    if (radix < 2 || radix > Character.MAX_RADIX || lengths.stream().anyMatch(n -> n < 1)) {
      throw new IllegalArgumentException("a code needs 2 to 36 letters, and positive lengths");
    }
    // Horner's rule from the longest codewords, so that a complete code sums to exactly 1.
    double sum = 0;
    int depth = lengths.stream().max(Comparator.naturalOrder()).orElse(0);
    for (int length : lengths.stream().sorted(Comparator.reverseOrder()).toList()) {
      sum = sum / Math.pow(radix, depth - length) + 1;
      depth = length;
    }
    return sum / Math.pow(radix, depth);
  }

  /** Each symbol's codeword. */
  public Map<S, String> codewords() {
    return codewords;
  }

  /** L = Σ p · length, in code letters a symbol. */
  public double expectedLength(Distribution<S> symbols) {
    return symbols.weights().keySet().stream()
        .mapToDouble(symbol -> symbols.probability(symbol) * codeword(symbol).length())
        .sum();
  }

  /** L - H, in code letters a symbol. */
  public double redundancy(Distribution<S> symbols) {
    // It cannot be negative, but rounding could make it so.
    return Math.max(0, expectedLength(symbols) - symbols.entropy() * Math.log(2) / Math.log(radix));
  }

  /**
   * Concatenates the codewords of {@code text}.
   *
   * @throws IllegalArgumentException if a symbol has no codeword
   */
  public String encode(List<S> text) {
    return text.stream().map(this::codeword).collect(Collectors.joining());
  }

  /**
   * Splits {@code digits} into codewords, and returns their symbols.
   *
   * @throws IllegalArgumentException if some of the digits are not a codeword
   */
  public List<S> decode(String digits) {
    NavigableMap<String, S> symbols = new TreeMap<>();
    codewords.forEach((symbol, word) -> symbols.put(word, symbol));
    int longest = codewords.values().stream().mapToInt(String::length).max().orElse(0);
    List<S> text = new ArrayList<>();
    for (int at = 0; at < digits.length(); ) {
      // No other codeword sorts between a codeword and a string that begins with it.
      Map.Entry<String, S> match =
          symbols.floorEntry(digits.substring(at, Math.min(at + longest, digits.length())));
      if (match == null || !digits.startsWith(match.getKey(), at)) {
        throw new IllegalArgumentException("no codeword begins at digit " + at);
      }
      text.add(match.getValue());
      at += match.getKey().length();
    }
    return text;
  }

  @Override
  public String toString() {
    return codewords.toString();
  }

  private String codeword(S symbol) {
    String word = codewords.get(symbol);
    if (word == null) {
      throw new IllegalArgumentException(symbol + " has no codeword");
    }
    return word;
  }
}
