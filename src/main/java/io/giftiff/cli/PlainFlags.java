package io.giftiff.cli;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the flags of {@code convert} without picocli, which takes longer to load than a small file
 * takes to convert. It knows only the plainest spellings, and leaves any other to picocli.
 *
 * <p>A flag such as {@code --max-size} is the field {@code maxSize} of one of the groups. Reading
 * the fields' annotations would cost a good part of the time that is saved.
 */
final class PlainFlags {
  private static final int MOST_DIGITS = 9;

  private final List<Object> groups;
  private final Set<String> seen = new HashSet<>();

  /** For objects in which every field is an option. */
  PlainFlags(Object... groups) {
    this.groups = List.of(groups);
  }

  /**
   * Sets a flag, whose value follows an equals sign or is the next word. False means that picocli
   * must decide.
   */
  boolean take(String flag, Iterator<String> rest) {
    int equals = flag.indexOf('=');
    if (equals > 0) {
      Iterator<String> attached = List.of(flag.substring(equals + 1)).iterator();
      return take(flag.substring(0, equals), attached) && !attached.hasNext();
    }
    String name = fieldName(flag);
    for (Object group : groups) {
      for (Field field : group.getClass().getDeclaredFields()) {
        if (field.getName().equals(name)) {
          Object value = value(field.getType(), rest);
          return value != null && seen.add(name) && set(field, group, value);
        }
      }
    }
    return false;
  }

  /** The empty string if the word is not made of two hyphens and then words in lower case. */
  private static String fieldName(String flag) {
    if (!flag.startsWith("--")
        || flag.lastIndexOf("--") > 0
        || !flag.equals(flag.toLowerCase(Locale.ROOT))) {
      return "";
    }
    StringBuilder name = new StringBuilder(flag.substring(2));
    for (int at; (at = name.indexOf("-")) >= 0 && at + 1 < name.length(); ) {
      name.deleteCharAt(at).setCharAt(at, Character.toUpperCase(name.charAt(at)));
    }
    return name.toString();
  }

  private static @Nullable Object value(Class<?> type, Iterator<String> rest) {
    if (type == boolean.class) {
      return true;
    }
    String word = rest.hasNext() ? rest.next() : "";
    if (type == String.class) {
      return word.isEmpty() || word.startsWith("-") ? null : word;
    }
    if (!isWholeNumber(word)) {
      return null;
    }
    return type == Double.class
        ? (Object) Double.valueOf(word)
        : type == Integer.class ? Integer.valueOf(word) : null;
  }

  private static boolean isWholeNumber(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) < '0' || word.charAt(i) > '9') {
        return false;
      }
    }
    return !word.isEmpty() && word.length() <= MOST_DIGITS;
  }

  private static boolean set(Field field, Object group, Object value) {
    try {
      field.setAccessible(true);
      field.set(group, value);
      return true;
    } catch (IllegalAccessException refused) {
      return false;
    }
  }
}
