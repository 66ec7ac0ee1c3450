package io.giftiff.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts and sizes as people write them in flags and system properties. */
public final class Amounts {
  private Amounts() {}

  /**
   * Reads a positive whole number, or one such as 1.5m that ends in k, m or g for powers of 1024.
   */
  public static long parse(String text) {
    Matcher parts =
        Pattern.compile("(?i)0*([0-9]{1,19}(?:\\.[0-9]{1,9}(?=[kmg]))?)([kmg]?)")
            .matcher(text.strip());
    BigDecimal amount = BigDecimal.ZERO;
    if (parts.matches()) {
      int shift = 10 * List.of("", "k", "m", "g").indexOf(parts.group(2).toLowerCase(Locale.ROOT));
      amount = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(1L << shift));
    }
    if (amount.compareTo(BigDecimal.ONE) < 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a positive number such as 500, 64m or 2g");
    }
    return amount.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }
}
