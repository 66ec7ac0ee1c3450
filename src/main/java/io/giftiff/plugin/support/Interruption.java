package io.giftiff.plugin.support;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets work on any thread stop when the {@code caller} of a long operation is interrupted. The
 * interrupt stays pending.
 *
 * <p>An operation that can be interrupted does its work inside {@link #run}. Code that it shares
 * with ImageIO, which ignores interrupts, calls {@link #checkOperation} at each band, read and
 * write.
 */
public record Interruption(@Nullable Thread caller) {
  /** For work outside any interruptible operation. */
  private static final Interruption NEVER = new Interruption(null);

  private static final ThreadLocal<@Nullable Interruption> RUNNING = new ThreadLocal<>();

  /**
   * The threads whose interrupt flag is cleared only until {@link #waitUninterruptibly} returns.
   */
  private static final Set<Thread> DEFERRED = ConcurrentHashMap.newKeySet();

  /** A wait that can be tried again after an interrupt. */
  interface Wait {
    void await() throws InterruptedException;
  }

  /** For an operation that the current thread has called, or is running for another thread. */
  public static Interruption ofCurrentThread() {
    Interruption running = RUNNING.get();
    return running != null ? running : new Interruption(Thread.currentThread());
  }

  /** That of the operation which the current thread is running; outside one, it never fires. */
  public static Interruption ofOperation() {
    return Objects.requireNonNullElse(RUNNING.get(), NEVER);
  }

  /** Throws if the current thread is inside {@link #run}, and the caller has been interrupted. */
  public static void checkOperation() throws InterruptedIOException {
    ofOperation().check();
  }

  /** Whether the caller has been interrupted. */
  public boolean isPending() {
    // The flag is read again in case a deferred interrupt was restored between the first two looks.
    return caller != null
        && (caller.isInterrupted() || DEFERRED.contains(caller) || caller.isInterrupted());
  }

  /** Throws if the caller has been interrupted. */
  public void check() throws InterruptedIOException {
    if (isPending()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /**
   * Runs {@code work} on the current thread as part of the caller's operation. After an interrupt,
   * any failure becomes an {@link InterruptedIOException}, since it may come from a channel that
   * the interrupt has closed, or from a decoder that took the interrupt for damaged data.
   */
  public <T> T run(Pipeline.Task<T> work) throws IOException {
    check();
    Interruption outer = RUNNING.get();
    RUNNING.set(this);
    try {
      return work.run();
    } catch (IOException | RuntimeException e) {
      if (caller != null && hasSwallowedInterrupt(e)) {
        Thread.currentThread().interrupt();
      }
      check();
      throw e;
    } finally {
      RUNNING.set(outer);
    }
  }

  /** The JDK's piped streams clear the flag, and throw this exception without a message. */
  private static boolean hasSwallowedInterrupt(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause.getClass() == InterruptedIOException.class && cause.getMessage() == null);
  }

  /**
   * Completes {@code wait} even if the thread is interrupted. Waiting needs the flag cleared, but
   * the threads that are waited for still see the interrupt, and so can stop early.
   */
  static void waitUninterruptibly(Wait wait) {
    Thread thread = Thread.currentThread();
    try {
      while (true) {
        try {
          wait.await();
          return;
        } catch (InterruptedException e) {
          DEFERRED.add(thread);
        }
      }
    } finally {
      if (DEFERRED.contains(thread)) {
        thread.interrupt();
        DEFERRED.remove(thread);
      }
    }
  }
}
