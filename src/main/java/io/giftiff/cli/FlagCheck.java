package io.giftiff.cli;

import io.giftiff.convert.Format;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the values of {@code convert}'s flags for one output format. Each method throws {@link
 * IllegalArgumentException} with what is wrong.
 */
record FlagCheck(Format format) {
  /**
   * Returns {@code present}, after refusing a given {@code flag} unless the output is in one of
   * {@code formats}.
   */
  boolean given(String flag, boolean present, Format... formats) {
    if (present) {
      require(flag, formats);
    }
    return present;
  }

  /** Refuses {@code flag} unless the output is in one of {@code formats}. */
  void require(String flag, Format... formats) {
    if (!List.of(formats).contains(format)) {
      throw new IllegalArgumentException(
          flag
              + " applies only to outputs in "
              + Stream.of(formats).map(Format::name).collect(Collectors.joining(", ")));
    }
  }

  static void requireOneOf(boolean first, boolean second, String flags) {
    if (first && second) {
      throw new IllegalArgumentException("give " + flags + ", not both");
    }
  }

  /**
   * Matches {@code value} against {@code pattern}. The error names the expected {@code form}, as in
   * "size such as 640x480".
   */
  static Matcher parts(String value, String pattern, String form) {
    Matcher parts = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(value);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + value + "' is not a valid " + form);
    }
    return parts;
  }

  static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }

  /** A flag's values, as picocli wants them for help and completion. */
  abstract static class Choices implements Iterable<String> {
    private final List<String> names;

    Choices(String... names) {
      this.names = List.of(names);
    }

    /** The {@code constants} as the command line spells them, followed by {@code more}. */
    static String[] namesOf(Enum<?>[] constants, String... more) {
      String[] names = new String[constants.length + more.length];
      for (int i = 0; i < constants.length; i++) {
        names[i] = constants[i].name().toLowerCase(Locale.ROOT).replace('_', '-');
      }
      System.arraycopy(more, 0, names, constants.length, more.length);
      return names;
    }

    /** The name of the enum constant for the {@code value} of {@code flag}. */
    String constant(String flag, String value) {
      if (!names.contains(value.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            flag + " takes " + String.join(", ", names) + "; not '" + value + "'");
      }
      return value.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    @Override
    public Iterator<String> iterator() {
      return names.iterator();
    }
  }
}
