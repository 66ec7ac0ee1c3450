package io.giftiff.plugin.support;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import java.util.function.Consumer;

/**
 * Where a parser reports what it finds on one page.
 *
 * @param page counting from 1, or 0 for the file as a whole
 */
public record Findings(Consumer<Finding> listener, int page) {
  /** For parsing something that has been reported already. */
  public static final Findings IGNORED = new Findings(finding -> {}, 0);

  public Findings onPage(int page) {
    return new Findings(listener, page);
  }

  /** Reports something that parsing can go on after. */
  public void report(Rule rule, long offset, String message) {
    listener.accept(rule.at(page, offset, message));
  }

  /** An exception to throw for something that parsing cannot go on after. */
  public FormatException error(Rule rule, long offset, String message) {
    return new FormatException(rule.at(page, offset, message));
  }
}
