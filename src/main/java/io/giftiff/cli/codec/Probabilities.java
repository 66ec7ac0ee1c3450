package io.giftiff.cli.codec;

import io.giftiff.coding.Distribution;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a list such as {@code 0.8,0.02,0.18}, {@code a=1/3,b=2/3} or {@code 15,7,6}. */
final class Probabilities {
  private static final String NUMBER = "\\d*\\.?\\d+(?:[eE]-?\\d{1,2})?";
  private static final Pattern ITEM =
      Pattern.compile("(?:(.+)=)?\\s*(" + NUMBER + ")(?:/(" + NUMBER + "))?", Pattern.DOTALL);

  /** Lets 0.33,0.33,0.33 pass, and catches a symbol that was forgotten. */
  private static final double ROUNDING = 0.015;

  private Probabilities() {}

  /**
   * Symbols without names are called A, B, C and so on.
   *
   * @throws IllegalArgumentException with what is wrong
   */
  static Distribution<String> parse(String list) {
    Map<String, Double> weights = new LinkedHashMap<>();
    for (String item : list.split(",", -1)) {
      Matcher parts = ITEM.matcher(item.strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException("'" + item + "' is not like 0.25, 1/4, 7 or a=0.25");
      }
      String name = parts.group(1) == null ? letters(weights.size()) : parts.group(1).strip();
      double divisor = parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3));
      if (weights.put(name, Double.parseDouble(parts.group(2)) / divisor) != null) {
        throw new IllegalArgumentException(name + " is given twice");
      }
    }
    Distribution<String> symbols = Distribution.of(weights);
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    boolean counts = weights.values().stream().allMatch(weight -> weight == Math.rint(weight));
    if (!counts && Math.abs(sum - 1) > ROUNDING) {
      throw new IllegalArgumentException("they add up to " + TextTable.decimal(sum, 4) + ", not 1");
    }
    return symbols;
  }

  /** The name for a symbol that was given none: A to Z, then AA, AB and so on. */
  static String letters(int index) {
    return (index < 26 ? "" : letters(index / 26 - 1)) + (char) ('A' + index % 26);
  }
}
