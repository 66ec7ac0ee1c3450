package io.giftiff.gif.encode;

import java.io.IOException;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rounds frames' times to {@link Ticks}, so that their sum never drifts. Where frames come faster
 * than browsers play them, it drops some and gives their time to the others.
 *
 * @param <T> a frame
 */
public final class Retimer<T> {

  /** A frame that shows from the tick {@code start} on. */
  private record Held<T>(T frame, long start) {}

  private final int shortest;
  private final double slack;
  private final IOBiConsumer<T, Long> out;
  private double elapsedNanos;
  private long dropped;
  private @Nullable Held<T> last;

  /** The frame before the last, which is held only while the last is still too short. */
  private @Nullable Held<T> previous;

  /**
   * Begins at time 0.
   *
   * @param shortest the fewest ticks that a frame may get; with 0, no frame is dropped
   * @param slack the nanoseconds by which a sum of times may be off through floating-point error
   * @param out takes each frame that is kept, with its ticks
   */
  public Retimer(int shortest, double slack, IOBiConsumer<T, Long> out) {
    this.shortest = shortest;
    this.slack = slack;
    this.out = out;
  }

  /**
   * Adds a {@code frame} that is to show for {@code nanos}. It starts no sooner than the shortest
   * delay after the frame before it, and is dropped if its own time is over by then.
   */
  public void add(T frame, double nanos) throws IOException {
    long start = last == null ? now() : Math.max(now(), last.start() + shortest);
    elapsedNanos += nanos;
    if (last == null || shortest == 0 || (double) start * Ticks.NANOS < elapsedNanos - slack) {
      if (last != null) {
        releasePrevious(last.start());
      }
      previous = last;
      last = new Held<>(frame, start);
    } else {
      dropped++;
    }
    if (now() - last.start() >= shortest) {
      releasePrevious(last.start());
    }
  }

  /**
   * Passes on the frames that are held. If the last is too short, it takes time from the frame
   * before it, or replaces that frame if it has none to spare.
   */
  public void flush() throws IOException {
    Held<T> end = last;
    if (end == null) {
      return;
    }
    long start = Math.min(end.start(), previous == null ? end.start() : now() - shortest);
    if (previous != null && start - previous.start() < shortest) {
      start = previous.start();
      previous = null;
      dropped++;
    }
    releasePrevious(start);
    last = null;
    out.accept(end.frame(), now() - start);
  }

  /** A sentence on the frames that have been dropped, or null if none has. */
  public @Nullable String loss() {
    return dropped == 0
        ? null
        : (dropped == 1 ? "1 frame is" : dropped + " frames are")
            + " dropped to keep the timing, since browsers play at most 50 frames a second";
  }

  private void releasePrevious(long end) throws IOException {
    if (previous != null) {
      out.accept(previous.frame(), end - previous.start());
      previous = null;
    }
  }

  private long now() {
    return Math.round((elapsedNanos + slack) / Ticks.NANOS);
  }
}
