package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import java.util.function.LongSupplier;

/**
 * A bar on standard error, for a person at a terminal and only once the work has taken half a
 * second.
 */
final class ProgressBar implements AutoCloseable {
  private static final long QUIET_NANOS = 500_000_000;
  private static final int WIDTH = 30;

  private final Console console;
  private final LongSupplier clock;
  private final long began;
  private int shown = -1;

  ProgressBar(Console console) {
    this(console, System::nanoTime);
  }

  /** A bar that reads the time in nanoseconds from {@code clock}. */
  ProgressBar(Console console, LongSupplier clock) {
    this.console = console;
    this.clock = clock;
    this.began = this.clock.getAsLong();
  }

  synchronized void show(double share) {
    int percent = (int) (100 * Math.min(share, 1));
    boolean worthShowing = percent > shown && (percent < 100 || shown >= 0);
    if (console.terminal() && worthShowing && clock.getAsLong() - began > QUIET_NANOS) {
      shown = percent;
      int filled = percent * WIDTH / 100;
      console
          .err()
          .print("\r[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "%");
      console.err().flush();
    }
  }

  /**
   * Clears the line, so that other text can take it. The next {@link #show} brings the bar back.
   */
  synchronized void hide() {
    if (shown >= 0) {
      console.err().print("\r" + " ".repeat(WIDTH + 7) + "\r");
      console.err().flush();
      shown = -1;
    }
  }

  @Override
  public void close() {
    hide();
  }
}
