package io.giftiff.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which pages to take, and in what order: "1,3-5", or "2-" for the second to the last. */
record PageSelection(List<Range> ranges) {
  static final int LAST = Integer.MAX_VALUE;
  static final PageSelection ALL = new PageSelection(List.of(new Range(1, LAST)));

  /** Page numbers from 1, both included. */
  record Range(int first, int last) {}

  boolean isAll() {
    return ranges.size() == 1 && ranges.get(0).first() == 1 && ranges.get(0).last() == LAST;
  }

  static PageSelection parse(String text) {
    List<Range> ranges = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher range = Pattern.compile("\\s*(\\d{1,9})\\s*(-\\s*(\\d{1,9})?\\s*)?").matcher(part);
      int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int last =
          first == 0 || range.group(2) == null
              ? first
              : range.group(3) == null ? LAST : Integer.parseInt(range.group(3));
      if (first < 1 || last < first) {
        throw new IllegalArgumentException(
            "'" + text + "' is no list of pages such as 1,3-5; they count from 1");
      }
      ranges.add(new Range(first, last));
    }
    return new PageSelection(List.copyOf(ranges));
  }
}
