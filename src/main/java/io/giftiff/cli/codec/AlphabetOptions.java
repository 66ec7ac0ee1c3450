package io.giftiff.cli.codec;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.coding.StreamCodec;
import io.giftiff.lzw.LzwDialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for LZW over an alphabet of the user's own. */
final class AlphabetOptions {
  private static final int LAST_WIDTH = 12;

  /** GIF89a, appendix F: even two colours take a minimum code size of 2. */
  private static final int LEAST_GIF_SIZE = 2;

  @Option(
      names = "--alphabet",
      paramLabel = "LETTERS",
      description =
          "LZW: start the table with these letters, such as abc or A-Z_. Without --codec, codes"
              + " are as narrow as they can be; lzw-gif and lzw-welch also take an alphabet.")
  private @Nullable String letters;

  @Option(
      names = "--first-code",
      paramLabel = "N",
      description = "With --alphabet: the code of its first letter (default 0).")
  private @Nullable Integer firstCode;

  @Option(
      names = "--stop-code",
      paramLabel = "N",
      description = "With --alphabet: a code that ends the text (default none).")
  private @Nullable Integer stopCode;

  boolean isGiven() {
    return letters != null || firstCode != null || stopCode != null;
  }

  Alphabet alphabet(@Nullable StreamCodec codec) {
    if (letters == null) {
      throw new WrongCall("--first-code and --stop-code go with --alphabet");
    }
    List<Integer> points = expand(letters);
    int first = Objects.requireNonNullElse(firstCode, 0);
    if (points.isEmpty() || first < 0 || first > Alphabet.LAST_CODE + 1 - points.size()) {
      throw new WrongCall("--alphabet needs letters, whose codes must lie from 0 to 255");
    }
    if (Set.copyOf(points).size() < points.size()) {
      throw new WrongCall("--alphabet has a letter twice");
    }
    int end = first + points.size();
    if (stopCode != null
        && (stopCode < 0 || stopCode > end || (stopCode >= first && stopCode < end))) {
      throw new WrongCall(
          "--stop-code must be below --first-code, or " + end + ", after the letters");
    }
    return new Alphabet(dialect(codec, end), points, first);
  }

  private LzwDialect dialect(@Nullable StreamCodec codec, int literals) {
    if (codec != null) {
      CodecOptions.requireCodec(codec, "--alphabet", "lzw-gif", "lzw-welch");
    }
    if (codec != null && codec.name().equals("lzw-gif")) {
      if (stopCode != null) {
        throw new WrongCall("lzw-gif has a stop code of its own");
      }
      return LzwDialect.gif(Math.max(LEAST_GIF_SIZE, Alphabet.bitsFor(literals)));
    }
    int stop = Objects.requireNonNullElse(stopCode, LzwDialect.NONE);
    int firstWidth = codec == null ? Alphabet.bitsFor(Math.max(literals, stop + 1)) : LAST_WIDTH;
    return LzwDialect.of(LzwDialect.BitOrder.MSB_FIRST, literals, firstWidth, LAST_WIDTH)
        .withControlCodes(LzwDialect.NONE, stop);
  }

  /** Spells out ranges such as A-Z. A hyphen that stands first or last is a letter. */
  private static List<Integer> expand(String letters) {
    int[] given = letters.codePoints().toArray();
    List<Integer> points = new ArrayList<>();
    for (int i = 0; i < given.length; i++) {
      if (i + 2 < given.length && given[i + 1] == '-' && given[i] < given[i + 2]) {
        IntStream.rangeClosed(given[i], given[i + 2])
            .limit(Alphabet.LAST_CODE + 2)
            .forEach(points::add);
        i += 2;
      } else {
        points.add(given[i]);
      }
    }
    return points;
  }
}
