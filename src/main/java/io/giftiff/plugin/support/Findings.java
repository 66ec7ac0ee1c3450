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
 * @param part the image that accompanies the page, such as "overview 2"; empty for the page itself
 */
public record Findings(Consumer<Finding> listener, int page, boolean strict, String part) {
  private static final String PART_PREFIX = "in ";

  /** For parsing something that has been reported already. */
  public static final Findings IGNORED = new Findings(new HeldFindings(0), 0);

  /** Findings about a page itself. */
  public Findings(Consumer<Finding> listener, int page, boolean strict) {
    this(listener, page, strict, "");
  }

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
    return new Findings(other, page, strict, part);
  }

  /** Findings about the {@code image} that accompanies this page, such as "the mask". */
  public Findings about(String image) {
    return new Findings(listener, page, strict, image);
  }

  /** Findings about the same image that go to {@code other}, and are not strict. */
  public Findings lenient(Consumer<Finding> other) {
    return new Findings(other, page, /* strict= */ false, part);
  }

  /** The image's name in messages: "page 2", or "overview 1 of page 2". */
  public String name() {
    return (part.isEmpty() ? "" : part + " of ") + "page " + page;
  }

  /** A finding about this image. */
  public Finding at(Rule rule, long offset, String message) {
    return rule.at(page, offset, part.isEmpty() ? message : PART_PREFIX + part + ", " + message);
  }

  /** A key that is equal for all the findings that {@link #at} makes about one image. */
  public static String imageOf(Finding finding) {
    String message = finding.message();
    return finding.page() + (message.startsWith(PART_PREFIX) ? message.split(",", 2)[0] : "");
  }

  /** Reports something that parsing can go on after. */
  public void report(Rule rule, long offset, String message) {
    listener.accept(at(rule, offset, message));
  }

  /** Reports that pixels are missing, or throws if these findings are strict. */
  public void reportLoss(Rule rule, long offset, String message) throws FormatException {
    refuseLoss(at(rule, offset, message));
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
    return new FormatException(at(rule, offset, message));
  }
}
