package io.giftiff.picture;

import java.time.Duration;
import java.util.OptionalInt;

/**
 * A picture's part in an animation.
 *
 * @param delay as the file states it
 * @param repeats how often the animation plays after the first time, with 0 for forever; empty if
 *     it plays once
 */
public record Playback(Duration delay, OptionalInt repeats) {
  private static final Duration LONGEST_SLOWED = Duration.ofMillis(10);
  private static final Duration SLOWED = Duration.ofMillis(100);

  /** How long a browser shows the frame: it takes 10 ms or less for a missing delay. */
  public Duration shown() {
    return delay.compareTo(LONGEST_SLOWED) <= 0 ? SLOWED : delay;
  }
}
