package io.giftiff.format.animation;

import io.giftiff.format.Selection;
import io.giftiff.picture.Playback;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How an animation is to play. The parts apply in this order.
 *
 * @param trim the part of the inputs that is kept, in their own time
 * @param delay for every frame, in place of its own; null if none is asked for
 * @param fps the most frames a second of an input with timing, and the rate of still pictures; 0 if
 *     none is asked for
 * @param speed how many times as fast it plays
 * @param reverses whether it plays backwards
 * @param bounces whether it then plays back to its start
 * @param endDelay for the last frame; null if none is asked for
 * @param repeats after the first play, with 0 for forever
 * @param once whether it has no loop count, whatever its input had
 */
public record Timing(
    Span trim,
    @Nullable Duration delay,
    double fps,
    double speed,
    boolean reverses,
    boolean bounces,
    @Nullable Duration endDelay,
    OptionalInt repeats,
    boolean once) {
  private static final Duration PAGE_DELAY = Duration.ofMillis(100);

  /** How long a still picture lasts among others, in nanoseconds and before any change of speed. */
  double stillNanos(@Nullable Playback own) {
    if (fps > 0) {
      return 1e9 / fps;
    }
    Duration stated = delay != null ? delay : own != null ? own.delay() : PAGE_DELAY;
    return Playback.shown(stated).toNanos();
  }

  /**
   * How long a picture of {@code selection} shows. A frame of an animation has that as its {@code
   * own} timing already; a picture that is alone in its file may have none.
   */
  public Duration delayOf(@Nullable Playback own, Selection selection) {
    if (selection.animated()) {
      return Objects.requireNonNull(own).delay();
    }
    Duration stated = delay != null ? delay : own != null ? own.delay() : Duration.ZERO;
    return Duration.ofNanos(Math.round((fps > 0 ? 1e9 / fps : stated.toNanos()) / speed));
  }

  /** Whether the delay is to be written as it was given, even if browsers will slow it down. */
  public boolean isLiteral() {
    return delay != null && speed == 1;
  }

  /** Whether a rate or a speed was asked for, which implies that frames may be dropped. */
  public boolean changesRate() {
    return fps > 0 || speed != 1;
  }

  /** Whether frames are chosen by their time. */
  public boolean dropsFrames() {
    return fps > 0 || !trim.isAll();
  }

  /** Whether frames come in another order than their input's. */
  public boolean reorders() {
    return reverses || bounces;
  }

  /** Whether it asks for anything that only an animation has. */
  public boolean impliesAnimation() {
    return changesRate()
        || reorders()
        || delay != null
        || endDelay != null
        || repeats.isPresent()
        || once;
  }

  /**
   * The loop count to write: that asked for, or else the input's; a new animation loops forever.
   */
  public OptionalInt repeats(@Nullable Playback first, Selection selection) {
    if (once || repeats.isPresent() || !selection.isSeveral()) {
      return repeats;
    }
    return first != null && selection.indexes().size() > 1 ? first.repeats() : OptionalInt.of(0);
  }
}
