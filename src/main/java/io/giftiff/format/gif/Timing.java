package io.giftiff.format.gif;

import io.giftiff.format.Selection;
import io.giftiff.picture.Playback;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How an animation is to play.
 *
 * @param delay for every frame, in place of its own; null if none is asked for
 * @param fps frames a second, in place of a delay; 0 if none is asked for
 * @param speed how many times as fast it plays
 * @param repeats after the first play, with 0 for forever
 * @param once whether it has no loop count, whatever its input had
 */
public record Timing(
    @Nullable Duration delay, double fps, double speed, OptionalInt repeats, boolean once) {
  private static final Duration PAGE_DELAY = Duration.ofMillis(100);

  /**
   * How long a picture is to show, in nanoseconds.
   *
   * @param playback the picture's own timing, if it is a frame
   * @param several whether it is one of several pictures, and so part of an animation
   */
  double nanos(@Nullable Playback playback, boolean several) {
    Duration own;
    if (playback == null) {
      own = several ? PAGE_DELAY : Duration.ZERO;
    } else {
      own = several ? playback.shown() : playback.delay();
    }
    double seconds = fps > 0 ? 1 / fps : Objects.requireNonNullElse(delay, own).toNanos() / 1e9;
    return 1e9 * seconds / speed;
  }

  /** Whether the delay is to be written as it was given, even if browsers will slow it down. */
  boolean isLiteral() {
    return delay != null && fps == 0 && speed == 1;
  }

  /** Whether a rate or a speed was asked for, which implies that frames may be dropped. */
  boolean changesRate() {
    return fps > 0 || speed != 1;
  }

  /**
   * The loop count to write: that asked for, or else the input's; a new animation loops forever.
   */
  OptionalInt repeats(@Nullable Playback first, Selection selection) {
    if (once || repeats.isPresent() || !selection.isSeveral()) {
      return repeats;
    }
    return first != null && selection.indexes().size() > 1 ? first.repeats() : OptionalInt.of(0);
  }
}
