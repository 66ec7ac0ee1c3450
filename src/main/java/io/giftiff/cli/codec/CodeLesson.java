package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import io.giftiff.coding.Ambiguity;
import io.giftiff.coding.CodeClass;
import io.giftiff.coding.PrefixCode;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Judges a given code: Kraft's sum, its class, and the evidence for that. */
record CodeLesson(Console console) {

  /**
   * Σ radix^-length as a fraction in lowest terms, since rounding could hide which side of 1 it is.
   */
  private record KraftSum(BigInteger numerator, BigInteger denominator) {
    static KraftSum of(Collection<Integer> lengths, int radix) {
      BigInteger base = BigInteger.valueOf(radix);
      int longest = Collections.max(lengths);
      BigInteger whole = base.pow(longest);
      BigInteger used =
          lengths.stream().map(n -> base.pow(longest - n)).reduce(BigInteger.ZERO, BigInteger::add);
      BigInteger common = used.gcd(whole);
      return new KraftSum(used.divide(common), whole.divide(common));
    }

    boolean allowsPrefixCode() {
      return numerator.compareTo(denominator) <= 0;
    }

    String verdict() {
      if (numerator.equals(denominator)) {
        return "Kraft's sum = 1: a prefix code with these lengths exists, and is complete";
      }
      return "Kraft's sum = "
          + numerator
          + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator)
          + (allowsPrefixCode()
              ? ", below 1: a prefix code with these lengths exists, with room to spare"
              : ", above 1: no uniquely decodable code has these lengths");
    }
  }

  void judgeLengths(Map<String, Integer> lengths, int radix) throws IOException {
    KraftSum sum = KraftSum.of(lengths.values(), radix);
    if (sum.allowsPrefixCode()) {
      printCodewords(PrefixCode.fromLengths(lengths, radix).codewords(), radix);
    }
    console.print(sum.verdict());
  }

  void judgeCodewords(Map<String, String> codewords, int radix) throws IOException {
    printCodewords(codewords, radix);
    console.print(
        KraftSum.of(codewords.values().stream().map(String::length).toList(), radix).verdict());
    switch (CodeClass.of(codewords.values())) {
      case SINGULAR ->
          console.print("The code is singular: " + overlap(codewords, String::equals, " is also "));
      case NOT_UNIQUELY_DECODABLE -> printAmbiguity(codewords);
      case UNIQUELY_DECODABLE ->
          console.print(
              "The code is uniquely decodable, but not prefix-free: "
                  + overlap(codewords, (one, other) -> other.startsWith(one), " begins "));
      case PREFIX_FREE -> console.print("The code is prefix-free: no codeword begins another");
    }
  }

  void printReadings(Map<String, String> codewords, List<List<String>> readings)
      throws IOException {
    console.print("");
    console.print(
        readings.size() > 1 ? "The string reads in more than one way" : "The string reads");
    for (List<String> symbols : readings) {
      String words = symbols.stream().map(codewords::get).collect(Collectors.joining(" "));
      console.print("  " + words + " = " + String.join(" ", symbols));
    }
  }

  private void printCodewords(Map<String, String> codewords, int radix) throws IOException {
    TextTable table = new TextTable("llrl", "Symbol", "Codeword", "Length", "Share");
    codewords.forEach(
        (symbol, word) ->
            table.add(
                symbol, word, word.length(), "1/" + BigInteger.valueOf(radix).pow(word.length())));
    table.print(console);
    console.print("");
  }

  /** Names the first two symbols whose codewords are {@code related}. */
  private static String overlap(
      Map<String, String> codewords, BiPredicate<String, String> related, String verb) {
    for (Map.Entry<String, String> one : codewords.entrySet()) {
      for (Map.Entry<String, String> other : codewords.entrySet()) {
        if (!one.equals(other) && related.test(one.getValue(), other.getValue())) {
          return owned(one) + verb + owned(other);
        }
      }
    }
    throw new IllegalArgumentException("no two codewords are so related");
  }

  private static String owned(Map.Entry<String, String> codeword) {
    return codeword.getKey() + "'s " + codeword.getValue();
  }

  private void printAmbiguity(Map<String, String> codewords) throws IOException {
    Map<String, String> symbols = new HashMap<>();
    codewords.forEach((symbol, word) -> symbols.put(word, symbol));
    Ambiguity ambiguity = Ambiguity.find(codewords.values()).orElseThrow();
    console.print("The code is not uniquely decodable: " + ambiguity.text() + " reads two ways");
    for (List<String> reading : List.of(ambiguity.one(), ambiguity.other())) {
      String names = reading.stream().map(symbols::get).collect(Collectors.joining(" "));
      console.print("  " + String.join(" ", reading) + " = " + names);
    }
  }
}
