package io.giftiff.picture;

import java.time.Duration;
import java.util.OptionalInt;

/**
 * How a picture plays as a frame of an animation.
 *
 * @param delay as the file states it
 * @param repeats how often the animation plays after the first time, with 0 for forever; empty if
 *     it plays once
 */
public record Playback(Duration delay, OptionalInt repeats) {
  /** Browsers take a delay of up to this for a missing one, and show the frame for longer. */
  public static final Duration LONGEST_SLOWED = Duration.ofMillis(10);

  private static final Duration SLOWED = Duration.ofMillis(100);

  /** How long a browser shows this frame. */
  public Duration shown() {
    return shown(delay);
  }

  /** How long a browser shows a frame that states {@code delay}: 100 ms for 10 ms or less. */
  public static Duration shown(Duration delay) {
    return delay.compareTo(LONGEST_SLOWED) <= 0 ? SLOWED : delay;
  }
}
