package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.animation.Span;
import io.giftiff.format.animation.Timing;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link ConvertOptions} that edits an animation's time. A trim and a frame rate choose
 * the frames for an output of any format. The rest applies to GIF and animated PNG.
 */
abstract sealed class TimeOptions extends PictureOptions permits ConvertOptions {
  private static final Duration LONGEST_DELAY = Duration.ofMillis(655_350);
  private static final Duration LATEST = Duration.ofDays(10_000);

  Span trim = Span.ALL;
  private @Nullable Duration delay;
  private double fps;
  private double speed = 1;
  private boolean reverses;
  private boolean bounces;
  private @Nullable Duration endDelay;
  private OptionalInt loop = OptionalInt.empty();
  private boolean playsOnce;

  /**
   * Keeps the frames that show between the times {@code from} and {@code to}, before any change of
   * speed. Several inputs follow each other in time.
   *
   * @param to null for the end
   */
  public ConvertOptions trim(Duration from, @Nullable Duration to) {
    require(
        !from.isNegative() && Objects.requireNonNullElse(to, from).compareTo(LATEST) <= 0,
        "a time must be from 0 to 10000 days");
    require(to == null || to.minus(from).toMillis() > 0, "a trim must end after it starts");
    trim = new Span(from, to);
    return self();
  }

  /**
   * Sets how long every frame shows. Otherwise frames keep their delays, and still pictures get 100
   * ms.
   */
  public ConvertOptions delay(Duration delay) {
    this.delay = checked(delay);
    fps = 0;
    return self();
  }

  /**
   * Sets the frame rate, in place of a {@link #delay}. An animation or a video keeps its time, and
   * loses the frames that come faster than {@code fps} a second. Still pictures are shown at that
   * rate.
   */
  public ConvertOptions fps(double fps) {
    require(fps >= 0.01 && fps <= 10_000, "a frame rate must be from 0.01 to 10000");
    this.fps = fps;
    delay = null;
    return self();
  }

  /** Plays {@code speed} times as fast. Frames that come too fast for a browser are dropped. */
  public ConvertOptions speed(double speed) {
    require(speed >= 0.001 && speed <= 10_000, "a speed must be from 0.001 to 10000");
    this.speed = speed;
    return self();
  }

  /** Plays the animation backwards. Its frames wait in a temporary file. */
  public ConvertOptions reverse(boolean reverse) {
    reverses = reverse;
    return self();
  }

  /** Plays the animation to its end and then back. Its frames wait in a temporary file. */
  public ConvertOptions bounce(boolean bounce) {
    bounces = bounce;
    return self();
  }

  /** Shows the last frame for {@code delay}, whatever the speed. */
  public ConvertOptions endDelay(Duration delay) {
    endDelay = checked(delay);
    return self();
  }

  /** Makes the animation play once, whatever its input did. */
  public ConvertOptions playOnce() {
    loop = OptionalInt.empty();
    playsOnce = true;
    return self();
  }

  /**
   * Sets how often the animation repeats; 0 is forever. Otherwise an animation keeps its count, and
   * a new one or a video repeats forever.
   */
  public ConvertOptions loop(int repeats) {
    require(repeats >= 0 && repeats <= 65_535, "a loop count must be from 0 to 65535");
    loop = OptionalInt.of(repeats);
    playsOnce = false;
    return self();
  }

  /** What these options ask of an output in {@code format}. */
  final Timing timing(FileFormat format) {
    boolean plays = format.holdsAnimation();
    return new Timing(
        trim,
        plays ? delay : null,
        fps,
        plays ? speed : 1,
        reverses,
        bounces,
        endDelay,
        loop,
        playsOnce);
  }

  private static Duration checked(Duration delay) {
    require(
        !delay.isNegative() && delay.compareTo(LONGEST_DELAY) <= 0,
        "a delay must be from 0 to 655350 ms");
    return delay;
  }
}
