package io.giftiff.coding;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Symbols and how likely each is. It is immutable, and keeps the symbols' order, which settles ties
 * when codes are made.
 *
 * @param <S> a symbol: anything with {@code equals} and {@code hashCode}
 */
public final class Distribution<S> {
  private static final int MOST_GROUPS = 1 << 20;

  private final Map<S, Double> weights;
  private final double total;

  private Distribution(Map<S, Double> weights) {
    this.weights = Collections.unmodifiableMap(weights);
    this.total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (weights.isEmpty() || Double.isInfinite(total)) {
      throw new IllegalArgumentException("the weights must have a positive, finite sum");
    }
  }

  /**
   * From counts or probabilities, which need not add up to 1. Symbols of weight 0 are left out.
   *
   * @throws IllegalArgumentException if a weight is negative or not finite, or none is positive
   */
  public static <S> Distribution<S> of(Map<S, ? extends Number> weights) {
    Map<S, Double> positive = new LinkedHashMap<>();
    weights.forEach(
        (symbol, number) -> {
          double weight = number.doubleValue();
          if (weight < 0 || !Double.isFinite(weight)) {
            throw new IllegalArgumentException(symbol + " cannot have the weight " + number);
          }
          if (weight > 0) {
            positive.put(symbol, weight);
          }
        });
    return new Distribution<>(positive);
  }

  /** Counts the symbols of {@code text}, which must not be empty. */
  public static <S> Distribution<S> counting(Iterable<S> text) {
    Map<S, Double> counts = new LinkedHashMap<>();
    text.forEach(symbol -> counts.merge(symbol, 1.0, Double::sum));
    return new Distribution<>(counts);
  }

  /** Counts the bytes of the non-empty {@code text}, as symbols from 0 to 255 in that order. */
  public static Distribution<Integer> counting(byte[] text) {
    int[] counts = new int[256];
    for (byte symbol : text) {
      counts[symbol & 0xff]++;
    }
    Map<Integer, Integer> weights = new LinkedHashMap<>();
    for (int symbol = 0; symbol < counts.length; symbol++) {
      weights.put(symbol, counts[symbol]);
    }
    return of(weights);
  }

  /** Each symbol's count or probability, as it was given. */
  public Map<S, Double> weights() {
    return weights;
  }

  /** The probability of {@code symbol}; 0 if it is not in the distribution. */
  public double probability(S symbol) {
    return weights.getOrDefault(symbol, 0.0) / total;
  }

  /** H = -Σ p log2 p, in bits a symbol. No code's expected length is less. */
  public double entropy() {
    double sum = 0;
    for (double weight : weights.values()) {
      sum += weight / total * (Math.log(total) - Math.log(weight));
    }
    return sum / Math.log(2);
  }

  /**
   * Every group of {@code k} independent symbols, as one symbol. Its Huffman code is the extended
   * Huffman code; divide that code's expected length by {@code k} for bits per original symbol.
   *
   * @throws IllegalArgumentException unless k is 1 to 20 and there are at most 2^20 groups
   */
  public Distribution<List<S>> extended(int k) {
    if (k < 1 || k > 20 || Math.pow(weights.size(), k) > MOST_GROUPS) {
      throw new IllegalArgumentException(
          "groups must have 1 to 20 symbols, and number at most " + MOST_GROUPS);
    }
    Map<List<S>, Double> groups = Map.of(List.of(), 1.0);
    for (int size = 0; size < k; size++) {
      Map<List<S>, Double> longer = new LinkedHashMap<>();
      groups.forEach(
          (group, chance) -> {
            for (S symbol : weights.keySet()) {
              longer.put(
                  Stream.concat(group.stream(), Stream.of(symbol)).toList(),
                  Math.max(chance * probability(symbol), Double.MIN_VALUE));
            }
          });
      groups = longer;
    }
    return new Distribution<>(groups);
  }

  @Override
  public String toString() {
    return weights.toString();
  }
}
