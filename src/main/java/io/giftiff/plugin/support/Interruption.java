package io.giftiff.plugin.support;

import java.io.InterruptedIOException;

/**
 * Lets work on any thread stop when the {@code caller} of a long operation is interrupted. The
 * interrupt stays pending.
 */
public record Interruption(Thread caller) {
  /** For an operation that the current thread has called. */
  public static Interruption ofCurrentThread() {
    return new Interruption(Thread.currentThread());
  }

  /** Throws if the caller has been interrupted. */
  public void check() throws InterruptedIOException {
    if (caller.isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
