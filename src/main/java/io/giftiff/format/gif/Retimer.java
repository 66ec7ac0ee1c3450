package io.giftiff.format.gif;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rounds frames' times to hundredths of a second, so that their sum never drifts. Browsers slow a
 * frame of less than 20 ms down to 100 ms, so such frames are dropped and others take their time.
 *
 * @param <T> a frame
 */
final class Retimer<T> {
  /** The shortest delay that browsers honour. */
  static final int SHORTEST = 2;

  /** Keeps a sum such as 2.4999999 from rounding otherwise than 2.5 does. */
  private static final double SLACK = 1e-6;

  /** Takes the frames that stay. */
  interface Timed<T> {
    void accept(T frame, long ticks) throws IOException;
  }

  /** A frame that shows from a tick on. */
  private record Held<T>(T frame, long start) {}

  private final Timed<T> out;
  private final int shortest;
  private double elapsed;

  // The frame before the last is held too, in case the last turns out too short.
  private @Nullable Held<T> previous;
  private @Nullable Held<T> last;

  /** Drops frames so that none is shorter than some ticks. */
  Retimer(int shortest, Timed<T> out) {
    this.shortest = shortest;
    this.out = out;
  }

  /**
   * A frame waits until the last has had the shortest time, and is dropped if its own is up by
   * then.
   */
  void add(T frame, double ticks) throws IOException {
    long start = last == null ? 0 : Math.max(now(), last.start() + shortest);
    elapsed += ticks;
    if (last == null || shortest == 0 || start < elapsed - SLACK) {
      if (previous != null && last != null) {
        out.accept(previous.frame(), last.start() - previous.start());
      }
      previous = last;
      last = new Held<>(frame, start);
    }
  }

  void finish() throws IOException {
    Held<T> end = Objects.requireNonNull(last);
    long start = end.start();
    if (previous != null && now() - start >= shortest) {
      out.accept(previous.frame(), start - previous.start());
    } else if (previous != null) {
      start = previous.start();
    }
    out.accept(end.frame(), now() - start);
  }

  private long now() {
    return Math.round(elapsed + SLACK);
  }
}
