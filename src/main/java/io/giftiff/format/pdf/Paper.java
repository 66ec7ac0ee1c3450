package io.giftiff.format.pdf;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page's size in points. */
public record Paper(double width, double height) {
  static final double POINTS_PER_INCH = 72;

  // Viewers take pages with sides in this range, and PDF/A demands it (ISO 32000-1 annex C).
  static final double SHORTEST_SIDE = 3;
  static final double LONGEST_SIDE = 14_400;

  private static final Map<String, String> NAMED =
      Map.of(
          "a3",
          "297x420mm",
          "a4",
          "210x297mm",
          "a5",
          "148x210mm",
          "letter",
          "8.5x11in",
          "legal",
          "8.5x14in");
  private static final Map<String, Double> UNITS_PER_INCH =
      Map.of("mm", 25.4, "cm", 2.54, "in", 1.0);

  /**
   * The paper of a {@code size} such as "a4" or "210x297mm".
   *
   * @throws IllegalArgumentException if that is none
   */
  public static Paper parse(String size) {
    String name = size.toLowerCase(Locale.ROOT);
    Matcher sides =
        Pattern.compile("(\\d*\\.?\\d+)x(\\d*\\.?\\d+)(mm|cm|in)")
            .matcher(NAMED.getOrDefault(name, name));
    if (!sides.matches()) {
      throw new IllegalArgumentException(
          "'"
              + size
              + "' is not a valid paper: give a3, a4, a5, letter, legal, or a size in mm, cm or in, such as 210x297mm");
    }
    double unit = POINTS_PER_INCH / Objects.requireNonNull(UNITS_PER_INCH.get(sides.group(3)));
    Paper paper =
        new Paper(
            Double.parseDouble(sides.group(1)) * unit, Double.parseDouble(sides.group(2)) * unit);
    if (Math.min(paper.width, paper.height) < SHORTEST_SIDE || paper.longerSide() > LONGEST_SIDE) {
      throw new IllegalArgumentException("a paper's sides must be from 1.1 mm to 200 inches");
    }
    return paper;
  }

  double longerSide() {
    return Math.max(width, height);
  }

  Paper times(double factor) {
    return new Paper(width * factor, height * factor);
  }
}
