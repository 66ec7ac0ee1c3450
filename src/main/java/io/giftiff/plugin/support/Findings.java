package io.giftiff.plugin.support;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a parser reports what it finds on one page.
 *
 * @param page counting from 1, or 0 for the file as a whole
 * @param strict whether a missing part fails the read. ImageIO and {@code verify} only report it
 */
public record Findings(Consumer<Finding> listener, int page, boolean strict) {
  /** For parsing something that has been reported already. */
  public static final Findings IGNORED = new Findings(finding -> {}, 0);

  /** Findings that are not strict. */
  public Findings(Consumer<Finding> listener, int page) {
    this(listener, page, /* strict= */ false);
  }

  /** The findings of a file that must be whole, unless {@code param} asks for salvage. */
  public static Findings of(Consumer<Finding> listener, ReadParam param) {
    return new Findings(listener, 0, !param.isSalvage());
  }

  public Findings onPage(int page) {
    return new Findings(listener, page, strict);
  }

  public Findings to(Consumer<Finding> other) {
    return new Findings(other, page, strict);
  }

  /** Reports something that parsing can go on after. */
  public void report(Rule rule, long offset, String message) {
    listener.accept(rule.at(page, offset, message));
  }

  /** Reports that pixels are missing, or throws if these findings are strict. */
  public void reportLoss(Rule rule, long offset, String message) throws FormatException {
    refuseLoss(rule.at(page, offset, message));
    report(rule, offset, message);
  }

  /** Throws {@code loss}, if there is one and these findings are strict. */
  public void refuseLoss(@Nullable Finding loss) throws FormatException {
    if (strict && loss != null) {
      throw Remedies.offerSalvage(new FormatException(loss));
    }
  }

  /** An exception to throw for something that parsing cannot go on after. */
  public FormatException error(Rule rule, long offset, String message) {
    return new FormatException(rule.at(page, offset, message));
  }
}
