package io.giftiff.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.IIOException;

/** Which pages to take, and in what order: "1,3-5", "9-1", or "2-" for the second to the last. */
record PageSelection(List<Run> runs) {
  private static final int LAST = Integer.MAX_VALUE;
  static final PageSelection ALL = new PageSelection(List.of(new Run(1, LAST)));

  /** Page numbers from 1, both included. They count down if the last is the lower. */
  record Run(int first, int last) {}

  static PageSelection parse(String text) {
    Pattern pattern = Pattern.compile("\\s*(\\d{1,9})\\s*(-\\s*(\\d{1,9})?\\s*)?");
    List<Run> runs = new ArrayList<>();
    for (String part : text.split(",", -1)) {
      Matcher run = pattern.matcher(part);
      int first = run.matches() ? Integer.parseInt(run.group(1)) : 0;
      int last = first;
      if (first > 0 && run.group(2) != null) {
        last = run.group(3) == null ? LAST : Integer.parseInt(run.group(3));
      }
      if (first < 1 || last < 1) {
        throw new IllegalArgumentException(
            "'" + text + "' is not a list of pages such as 1,3-5; they count from 1");
      }
      runs.add(new Run(first, last));
    }
    return new PageSelection(List.copyOf(runs));
  }

  /** Only the first of these pages. */
  PageSelection first() {
    int page = runs.get(0).first();
    return new PageSelection(List.of(new Run(page, page)));
  }

  /** Whether it names a page after the first by number. */
  boolean goesPastFirst() {
    return runs.stream().anyMatch(run -> run.first() > 1 || (run.last() > 1 && run.last() != LAST));
  }

  /**
   * Whether it asks for whatever follows the first {@code count} pages, by number or as "2-" does.
   */
  boolean goesPast(int count) {
    return highest() > count;
  }

  /** Whether each page comes after the one before it. */
  boolean ascends() {
    int before = 0;
    for (Run run : runs) {
      if (run.first() <= before || run.last() < run.first()) {
        return false;
      }
      before = run.last();
    }
    return true;
  }

  /** Whether a selection that {@link #ascends} has the page with {@code number}. */
  boolean contains(int number) {
    return runs.stream().anyMatch(run -> run.first() <= number && number <= run.last());
  }

  /** The highest page number, which is the largest int if it runs to the end. */
  int highest() {
    return runs.stream().mapToInt(run -> Math.max(run.first(), run.last())).max().orElseThrow();
  }

  /** Fails if it names a page that an input of {@code count} pages lacks. */
  void requireWithin(int count) throws IIOException {
    for (Run run : runs) {
      int highest = Math.max(run.first(), run.last() == LAST ? count : run.last());
      if (highest > count) {
        String pages = count + (count == 1 ? " page" : " pages");
        throw new IIOException("has " + pages + ", so there is no page " + highest);
      }
    }
  }

  /** The selected indexes, from 0, in an input of {@code count} pages. */
  List<Integer> indexes(int count) throws IIOException {
    requireWithin(count);
    List<Integer> indexes = new ArrayList<>();
    for (Run run : runs) {
      int last = run.last() == LAST ? count : run.last();
      int step = last < run.first() ? -1 : 1;
      for (int number = run.first(); number != last + step; number += step) {
        indexes.add(number - 1);
      }
    }
    return indexes;
  }
}
