package io.giftiff.gif.encode;

import io.giftiff.picture.Playback;
import java.time.Duration;

/** Delays as a GIF stores them: in ticks, which are hundredths of a second. */
public final class Ticks {
  /** The nanoseconds in one tick. */
  static final long NANOS = 10_000_000;

  /** The shortest delay that browsers do not slow down. */
  public static final int SHORTEST = (int) nearest(Playback.LONGEST_SLOWED) + 1;

  /** The warning for a shorter delay that is stored all the same. */
  public static final String PLAYS_SLOWLY =
      "browsers show a frame of less than 20 ms for 100 ms, so this will play slowly";

  private Ticks() {}

  /** The time that {@code ticks} stand for. */
  public static Duration duration(long ticks) {
    return Duration.ofMillis(10 * ticks);
  }

  /** {@code time} in ticks, rounded to the nearest. */
  public static long nearest(Duration time) {
    return time.plusNanos(NANOS / 2).toMillis() / 10;
  }

  /** Whether {@code delay} is exactly one of the stored values that browsers slow down. */
  public static boolean isSlowedValue(Duration delay) {
    return nearest(delay) < SHORTEST && delay.equals(duration(nearest(delay)));
  }

  /** The ticks for which a browser shows a frame whose stored delay is {@code ticks}. */
  static long shown(long ticks) {
    return nearest(Playback.shown(duration(ticks)));
  }
}
