package io.giftiff.gif;

import java.time.Duration;

/** Rounds a series of delays to hundredths of a second, so that their sum never drifts. */
final class DelayClock {
  private static final Duration TICK = Duration.ofMillis(10);

  /** Starts at half a tick, which makes cutting off round to the nearest. */
  private Duration carried = TICK.dividedBy(2);

  static Duration duration(int ticks) {
    return TICK.multipliedBy(ticks);
  }

  /** The ticks of the next delay. */
  long next(Duration delay) {
    Duration total = carried.plus(delay);
    long ticks = total.dividedBy(TICK);
    carried = total.minus(TICK.multipliedBy(ticks));
    return ticks;
  }
}
