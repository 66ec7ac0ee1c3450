package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The names that a flag takes, as picocli wants them for help and completion. */
abstract class Choices implements Iterable<String> {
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
  final String constant(String flag, String value) {
    if (!names.contains(value.toLowerCase(Locale.ROOT))) {
      throw new WrongCall(flag + " takes " + this + "; not '" + value + "'");
    }
    return value.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  @Override
  public final Iterator<String> iterator() {
    return names.iterator();
  }

  @Override
  public final String toString() {
    return String.join(", ", names);
  }
}
