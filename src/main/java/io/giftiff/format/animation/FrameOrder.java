package io.giftiff.format.animation;

import io.giftiff.picture.Band;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes frames on in the order in which they play, with the pause at the end. Only a reversal or a
 * bounce stores them.
 */
public final class FrameOrder implements Closeable {
  private final Timing timing;
  private final IOBiConsumer<Band, Duration> out;
  private final FrameStore store = new FrameStore();
  private final List<Duration> storedTimes = new ArrayList<>();

  // The frame that waits until it is known whether it is the last.
  private @Nullable Band held;
  private Duration heldTime = Duration.ZERO;

  /** Gives {@code out} each frame with its time. */
  public FrameOrder(Timing timing, IOBiConsumer<Band, Duration> out) {
    this.timing = timing;
    this.out = out;
  }

  public void add(Band frame, Duration time) throws IOException {
    if (timing.reorders()) {
      store.add(frame);
      storedTimes.add(time);
    }
    if (!timing.reverses()) {
      play(frame, time);
    }
  }

  /** The share of the work that {@link #finish} does. */
  public double shareOfFinish() {
    return timing.reorders() ? 0.5 : 0;
  }

  /**
   * Passes on the frames that are left, and tells {@code progress} the share of them that is done.
   */
  public void finish(DoubleConsumer progress) throws IOException {
    int last = store.size() - 1;
    List<Integer> left = new ArrayList<>();
    for (int index = last; timing.reverses() && index >= 0; index--) {
      left.add(index);
    }
    // The way back leaves out both ends, which a loop would show twice.
    for (int step = 1; timing.bounces() && step < last; step++) {
      left.add(timing.reverses() ? step : last - step);
    }
    for (int done = 0; done < left.size(); done++) {
      play(store.get(left.get(done)), storedTimes.get(left.get(done)));
      progress.accept((done + 1.0) / left.size());
    }
    if (held != null) {
      out.accept(held, Objects.requireNonNullElse(timing.endDelay(), heldTime));
    }
  }

  private void play(Band frame, Duration time) throws IOException {
    if (timing.endDelay() == null) {
      out.accept(frame, time);
      return;
    }
    if (held != null) {
      out.accept(held, heldTime);
    }
    held = frame;
    heldTime = time;
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}
