package io.giftiff.plugin.support;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;

/** Adds up the pixels that one file declares, so that it is refused before any is decoded. */
public final class PixelBudget {
  private final Limits limits;
  private long total;

  /** For a file of {@code length} bytes. */
  public PixelBudget(Limits limits, long length) {
    this.limits = LimitChecks.forFileOf(limits, length);
  }

  /** The sum of two counts of pixels, which stops at the largest long. */
  public static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }

  public void add(long pixels) {
    total = sum(total, pixels);
  }

  /** Refuses the file if its total passes {@link Limits.Kind#PIXELS}. */
  public void check() throws LimitException {
    LimitChecks.check(limits, Limits.Kind.PIXELS, total, "decoding the file");
  }
}
