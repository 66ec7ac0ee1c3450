package io.giftiff.tiff;

import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tags' names both ways, for each kind of directory. Case and spaces do not count. */
final class TagNames {
  private static final Map<Integer, Map<String, Integer>> NUMBERS = new ConcurrentHashMap<>();

  private TagNames() {}

  static String nameOf(int pointerTag, int tag) {
    return TagSets.name(pointerTag, tag);
  }

  /**
   * The number of the tag {@code name} in the IFD that {@code pointerTag} points to.
   *
   * @throws IllegalArgumentException if that directory has no tag of the name
   */
  static int numberOf(int pointerTag, String name) {
    Integer number = numbers(pointerTag).get(key(name));
    if (number != null) {
      return number;
    }
    String hint = "";
    if (numbers(Tags.EXIF_IFD).containsKey(key(name))) {
      hint = "; it belongs in exif()";
    } else if (numbers(Tags.GPS_IFD).containsKey(key(name))) {
      hint = "; it belongs in gps()";
    }
    throw new IllegalArgumentException("no tag is named \"" + name + "\" here" + hint);
  }

  private static Map<String, Integer> numbers(int pointerTag) {
    return NUMBERS.computeIfAbsent(pointerTag, TagNames::list);
  }

  private static Map<String, Integer> list(int pointerTag) {
    Map<String, Integer> numbers = new HashMap<>();
    TagSets.named(pointerTag)
        .forEach(tag -> numbers.putIfAbsent(key(nameOf(pointerTag, tag)), tag));
    return numbers;
  }

  private static String key(String name) {
    return name.replace(" ", "").toLowerCase(Locale.ROOT);
  }
}
