package io.giftiff.text;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The order in which people number files: "frame2" comes before "frame10". */
public final class NaturalOrder {
  private static final Pattern EDGE_OF_NUMBER = Pattern.compile("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)");

  private NaturalOrder() {}

  /** Compares runs of digits by their value, and other text without regard to letter case. */
  public static int compare(String one, String other) {
    int order =
        Arrays.compare(
            EDGE_OF_NUMBER.split(one), EDGE_OF_NUMBER.split(other), NaturalOrder::compareRuns);
    return order != 0 ? order : one.compareTo(other);
  }

  private static int compareRuns(String one, String other) {
    return isNumber(one) && isNumber(other)
        ? new BigInteger(one).compareTo(new BigInteger(other))
        : one.compareToIgnoreCase(other);
  }

  private static boolean isNumber(String run) {
    return !run.isEmpty() && run.charAt(0) >= '0' && run.charAt(0) <= '9';
  }
}
