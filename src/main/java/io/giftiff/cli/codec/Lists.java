package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the lists that exercises are given in. Their items are separated by commas or spaces. */
final class Lists {
  private static final int MOST_ITEMS = 1000;

  private Lists() {}

  static List<Integer> numbers(String option, String list) {
    return items(option, list).stream().map(item -> number(option, item)).toList();
  }

  static int number(String option, String item) {
    if (!item.matches("\\d{1,9}")) {
      throw new WrongCall(option + ": '" + item + "' is not a whole number of up to nine digits");
    }
    return Integer.parseInt(item);
  }

  /** Reads {@code a=0,b=10}. Items without names are called A, B, C and so on. */
  static Map<String, String> named(String option, String list) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String item : items(option, list.replaceAll("\\s*=\\s*", "="))) {
      int equals = item.lastIndexOf('=');
      String name = equals > 0 ? item.substring(0, equals) : Probabilities.letters(values.size());
      if (values.put(name, item.substring(equals + 1)) != null) {
        throw new WrongCall(option + ": " + name + " is given twice");
      }
    }
    return values;
  }

  private static List<String> items(String option, String list) {
    List<String> items = List.of(list.strip().split("\\s*,\\s*|\\s+", -1));
    if (items.size() > MOST_ITEMS) {
      throw new WrongCall(option + " takes at most " + MOST_ITEMS + " items");
    }
    return items;
  }
}
