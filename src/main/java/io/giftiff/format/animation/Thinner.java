package io.giftiff.format.animation;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Drops frames so that they come no faster than one in a period, and gives their time to the
 * others. A frame that is slow enough keeps its own time, and the total never changes.
 *
 * @param <T> a frame
 */
public final class Thinner<T> {
  /** Times that differ by fewer nanoseconds are equal, since sums of them are not exact. */
  static final double SLACK = 1000;

  /** Takes the frames that are kept. */
  public interface Viewer<T> {
    /** Shows {@code frame} for {@code time}, and then the frame {@code next} if there is one. */
    void show(T frame, Duration time, @Nullable T next) throws IOException;
  }

  private final double period;
  private final Viewer<T> viewer;
  private double elapsed;
  private @Nullable T held;
  private double heldStart;
  private long dropped;

  /** For a {@code period} in nanoseconds. With 0, no frame is dropped. */
  public Thinner(double period, Viewer<T> viewer) {
    this.period = period;
    this.viewer = viewer;
  }

  /**
   * Adds a {@code frame} that lasts {@code nanos}. It starts no sooner than a period after the
   * frame before it, and is dropped if its own time is over by then.
   */
  public void add(T frame, double nanos) throws IOException {
    double start = held == null ? elapsed : Math.max(elapsed, heldStart + period);
    elapsed += nanos;
    if (held == null || period == 0 || start < elapsed - SLACK) {
      release(start, frame);
    } else {
      dropped++;
    }
  }

  /** Passes on the last frame, which may be shorter than the period. */
  public void flush() throws IOException {
    release(elapsed, null);
  }

  /** How many frames have been dropped. */
  public long dropped() {
    return dropped;
  }

  private void release(double end, @Nullable T next) throws IOException {
    if (held != null) {
      viewer.show(held, Duration.ofNanos(Math.round(end) - Math.round(heldStart)), next);
    }
    held = next;
    heldStart = end;
  }
}
