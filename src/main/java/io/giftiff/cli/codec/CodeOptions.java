package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a code to judge, by its codewords or by their lengths. */
final class CodeOptions {
  private static final int LONGEST = 64;
  private static final int MOST_LETTERS = 1000;

  @Option(
      names = "--codewords",
      paramLabel = "LIST",
      description = "Judge a code such as 0,1,01 or a=0,b=10: its Kraft sum and its class.")
  private @Nullable String codewords;

  @Option(
      names = "--lengths",
      paramLabel = "LIST",
      description = "Say whether a prefix code has lengths such as 1,2,3,3, and build one.")
  private @Nullable String lengths;

  @Option(
      names = "--radix",
      paramLabel = "S",
      description = "The number of code letters, 2 to 36 (default 2, or as many as are used).")
  private @Nullable Integer radix;

  boolean isGiven() {
    return codewords != null || lengths != null || radix != null;
  }

  /** Judges the code, and then reads a string of its letters if one is given. */
  void judge(CodeLesson lesson, @Nullable String coded) throws IOException {
    String letters = coded == null ? null : coded.replaceAll("\\s", "");
    if (letters != null
        && (codewords == null || letters.isEmpty() || letters.length() > MOST_LETTERS)) {
      throw new WrongCall("--decode needs --codewords, and 1 to " + MOST_LETTERS + " code letters");
    }
    if (radix != null && (radix < 2 || radix > Character.MAX_RADIX)) {
      throw new WrongCall("--radix must be 2 to 36");
    }
    if (codewords != null && lengths == null) {
      Map<String, String> words = Lists.named("--codewords", codewords);
      int codeLetters = radixOf(words);
      List<List<String>> readings = letters == null ? List.of() : Readings.of(words, letters);
      lesson.judgeCodewords(words, codeLetters);
      if (!readings.isEmpty()) {
        lesson.printReadings(words, readings);
      }
    } else if (lengths != null && codewords == null) {
      lesson.judgeLengths(parseLengths(lengths), Objects.requireNonNullElse(radix, 2));
    } else {
      throw new WrongCall("give either --codewords or --lengths");
    }
  }

  private int radixOf(Map<String, String> words) {
    for (String word : words.values()) {
      if (!word.matches("\\p{Graph}{1," + LONGEST + "}")) {
        throw new WrongCall(
            "--codewords: '" + word + "' is not 1 to " + LONGEST + " ASCII letters or digits");
      }
    }
    int used = (int) String.join("", words.values()).chars().distinct().count();
    if (radix != null && radix < used) {
      throw new WrongCall("the codewords use " + used + " letters, which is more than --radix");
    }
    return Objects.requireNonNullElse(radix, Math.max(2, used));
  }

  private static Map<String, Integer> parseLengths(String list) {
    Map<String, Integer> parsed = new LinkedHashMap<>();
    Lists.named("--lengths", list)
        .forEach((symbol, length) -> parsed.put(symbol, Lists.number("--lengths", length)));
    if (parsed.values().stream().anyMatch(length -> length < 1 || length > LONGEST)) {
      throw new WrongCall("--lengths must be 1 to " + LONGEST);
    }
    return parsed;
  }
}
