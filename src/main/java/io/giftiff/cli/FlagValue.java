package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of a flag that has parts, such as 640x480. */
record FlagValue(Matcher parts) {
  /**
   * Matches {@code value} against {@code pattern}. The error names the expected {@code form}, as in
   * "size such as 640x480".
   */
  static FlagValue of(String value, String pattern, String form) {
    Matcher parts = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(value);
    if (!parts.matches()) {
      throw new WrongCall("'" + value + "' is not a valid " + form);
    }
    return new FlagValue(parts);
  }

  String group(int group) {
    return parts.group(group);
  }

  int number(int group) {
    return Integer.parseInt(parts.group(group));
  }

  double decimal(int group) {
    return Double.parseDouble(parts.group(group));
  }
}
