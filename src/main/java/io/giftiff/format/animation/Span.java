package io.giftiff.format.animation;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A part of an animation's time.
 *
 * @param to null for the end
 */
public record Span(Duration from, @Nullable Duration to) {
  public static final Span ALL = new Span(Duration.ZERO, null);

  public boolean isAll() {
    return from.isZero() && to == null;
  }

  /** How much of the time from {@code start} to {@code end} lies within it, all in nanoseconds. */
  double overlap(double start, double end) {
    return Math.min(end, endNanos()) - Math.max(start, (double) from.toNanos());
  }

  double endNanos() {
    return to == null ? Double.POSITIVE_INFINITY : (double) to.toNanos();
  }
}
