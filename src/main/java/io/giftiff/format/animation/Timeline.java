package io.giftiff.format.animation;

import io.giftiff.format.Source;
import io.giftiff.picture.Playback;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOException;

/**
 * Chooses the frames that a trim and a frame rate keep, and tells how long each shows. The inputs
 * of one conversion follow each other on it.
 */
public final class Timeline {
  /** A frame that is kept: its {@code index} in its input, and its {@code time} in the output. */
  public record Shown(int index, Duration time) {}

  private final Timing timing;

  /** The nanoseconds of the inputs that have passed. */
  private double clock;

  private boolean anyKept;

  public Timeline(Timing timing) {
    this.timing = timing;
  }

  /** The pictures of {@code source} that are kept of those at {@code indexes}. */
  public List<Shown> choose(Source source, List<Integer> indexes) throws IOException {
    List<Shown> shown = new ArrayList<>();
    boolean timed = source.isAnimation();
    Thinner<Integer> kept =
        thinner(timed, (index, time, next) -> shown.add(new Shown(index, time)));
    for (int index : indexes) {
      Playback own = source.playback(index);
      add(kept, index, timed && own != null ? own.shown().toNanos() : timing.stillNanos(own));
    }
    kept.flush();
    return shown;
  }

  /**
   * Begins an input whose kept frames go to {@code viewer}. Flush the result at the input's end.
   *
   * @param timed whether the input has timing of its own, which a frame rate then keeps
   */
  public <T> Thinner<T> thinner(boolean timed, Thinner.Viewer<T> viewer) {
    return new Thinner<>(timed && timing.fps() > 0 ? 1e9 / timing.fps() : 0, viewer);
  }

  /** Gives {@code kept} what the trim leaves of a {@code frame} that lasts {@code nanos}. */
  public <T> void add(Thinner<T> kept, T frame, double nanos) throws IOException {
    double within = timing.trim().overlap(clock, clock + nanos);
    clock += nanos;
    if (within > Thinner.SLACK) {
      anyKept = true;
      Duration delay = timing.delay();
      kept.add(frame, (delay != null ? (double) delay.toNanos() : within) / timing.speed());
    }
  }

  /** The part of the next input that the trim keeps, in that input's own time. */
  public Span ahead() {
    Duration passed = Duration.ofNanos(Math.round(clock));
    Duration from = timing.trim().from().minus(passed);
    Duration to = timing.trim().to();
    return new Span(from.isNegative() ? Duration.ZERO : from, to == null ? null : to.minus(passed));
  }

  /** Moves on over {@code nanos} whose frames are not read. */
  public void skip(double nanos) {
    clock += nanos;
  }

  /** Whether the trim keeps nothing more. */
  public boolean isOver() {
    return clock >= timing.trim().endNanos() - Thinner.SLACK;
  }

  /** Fails if the trim has kept nothing. */
  public void requireAnyKept() throws IIOException {
    if (!anyKept) {
      BigDecimal start = BigDecimal.valueOf(timing.trim().from().toMillis(), 3);
      throw new IIOException(
          "has no frame from " + start.stripTrailingZeros().toPlainString() + " s on");
    }
  }
}
