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
  /** Whether a flag was given. It is refused if the output's format would ignore it. */
  boolean given(String flag, boolean present, Format... formats) {
    if (present) {
      require(flag, formats);
    }
    return present;
  }

  /** Refuses a flag unless the output has one of the formats that it applies to. */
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

  /** The parts of a value that must have some form, such as "size such as 640x480". */
  static Matcher parts(String value, String pattern, String form) {
    Matcher parts = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(value);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + value + "' is no " + form);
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

    /** An enum's constants as the command line spells them, and some more words. */
    static String[] namesOf(Enum<?>[] constants, String... more) {
      String[] names = new String[constants.length + more.length];
      for (int i = 0; i < constants.length; i++) {
        names[i] = constants[i].name().toLowerCase(Locale.ROOT).replace('_', '-');
      }
      System.arraycopy(more, 0, names, constants.length, more.length);
      return names;
    }

    /** The name of the enum constant for a flag's value. */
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
