package io.giftiff.metadata;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/** Finds tags by their names. Case and spaces do not count. */
public final class TagNames {
  private static final Map<Integer, Map<String, Integer>> NUMBERS = new ConcurrentHashMap<>();

  private TagNames() {}

  /**
   * The number of the tag {@code name} in the IFD that {@code pointerTag} points to, if that can
   * have one.
   */
  public static OptionalInt find(int pointerTag, String name) {
    Integer number = NUMBERS.computeIfAbsent(pointerTag, TagNames::list).get(key(name));
    return number == null ? OptionalInt.empty() : OptionalInt.of(number);
  }

  private static Map<String, Integer> list(int pointerTag) {
    Map<String, Integer> numbers = new HashMap<>();
    TagSets.named(pointerTag)
        .forEach(tag -> numbers.putIfAbsent(key(TagSets.name(pointerTag, tag)), tag));
    return numbers;
  }

  static String key(String name) {
    return name.replace(" ", "").toLowerCase(Locale.ROOT);
  }
}
