package io.giftiff.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An output name with %d or %03d in it. Any other percent sign, as in "50%done", is plain text. */
record NamePattern(String before, int digits, String after) {
  private static final Pattern NUMBER =
      Pattern.compile("%(?:0([1-9]))?d(?![a-zA-Z])(?=[^/\\\\]*$)");

  /** The pattern in the last path element of {@code name}, if it has one. */
  static @Nullable NamePattern find(String name) {
    Matcher number = NUMBER.matcher(name);
    if (!number.find()) {
      return null;
    }
    int digits = number.group(1) == null ? 1 : Integer.parseInt(number.group(1));
    return new NamePattern(name.substring(0, number.start()), digits, name.substring(number.end()));
  }

  Path file(int number) {
    String text = Integer.toString(number);
    return Path.of(before + "0".repeat(Math.max(0, digits - text.length())) + text + after);
  }
}
