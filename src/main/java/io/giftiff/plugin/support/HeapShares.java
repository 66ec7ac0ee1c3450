package io.giftiff.plugin.support;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides the heap among files that are worked on side by side, so that whatever works on one
 * thread works on any number.
 *
 * <p>A file first gets one share, as a lower {@link Limits.Kind#IMAGE_BYTES}. If that is too
 * little, it waits for twice as many, and in the end for all, under the caller's own limit.
 */
public final class HeapShares {
  /** What any file may take beyond that limit: bands, spools and the encoders' tables. */
  private static final long SMALLEST_SHARE = 64 << 20;

  /** The limit is on each buffer, and a conversion holds more than one. */
  private static final int BUFFERS = 2;

  /** A file keeps a few threads, so that the last of a batch does not run on one. */
  private static final int FEWEST_THREADS = 4;

  /**
   * One try at a file. It may be made again, so it must leave nothing behind if memory is short.
   */
  public interface Attempt<T> {
    T run(Limits limits, Parallelism parallelism);
  }

  private final Limits limits;
  private final Parallelism parallelism;
  private final long heap = Runtime.getRuntime().maxMemory();
  private final int shares;
  private final Semaphore free;

  /** For a number of {@code files}, under the caller's {@code limits} and {@code parallelism}. */
  public HeapShares(int files, Limits limits, Parallelism parallelism) {
    this.limits = limits;
    this.parallelism = parallelism;
    this.shares =
        (int) Math.max(1, Math.min(heap / SMALLEST_SHARE, Math.min(files, parallelism.threads())));
    this.free = new Semaphore(shares, /* fair= */ true);
  }

  /** The threads on which to call {@link #run}: one for each share. */
  public Parallelism forFiles() {
    return withThreads(shares);
  }

  /**
   * The result of the first {@code attempt} that does not {@code lackMemory}, or else of the last.
   */
  public <T> T run(Attempt<T> attempt, Predicate<T> lackMemory) {
    for (int taken = 1; taken < shares; taken *= 2) {
      long most = Math.min(limits.get(Limits.Kind.IMAGE_BYTES), heap / shares * taken / BUFFERS);
      Parallelism threads =
          withThreads(Math.max(FEWEST_THREADS, parallelism.threads() * taken / shares));
      acquire(taken);
      try {
        T result = attempt.run(limits.with(Limits.Kind.IMAGE_BYTES, most), threads);
        if (!lackMemory.test(result)) {
          return result;
        }
      } catch (OutOfMemoryError neighboursTookMore) {
        // A backstop, since the shares are estimates. The file is tried again with more.
      } finally {
        free.release(taken);
      }
    }
    acquire(shares);
    try {
      T result = attempt.run(limits, parallelism);
      // Each thread has bands of its own in flight, and the last file may have left the heap in
      // pieces.
      return lackMemory.test(result) ? attempt.run(limits, Parallelism.none()) : result;
    } finally {
      free.release(shares);
    }
  }

  /** Whether {@code failure}, if there is one, came of too little memory. */
  public static boolean lackedMemory(@Nullable Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof LimitException limit && limit.kind() == Limits.Kind.IMAGE_BYTES);
  }

  private void acquire(int count) {
    Interruption.waitUninterruptibly(() -> free.acquire(count));
  }

  private Parallelism withThreads(int most) {
    Executor executor = parallelism.executor();
    return executor == null
        ? parallelism
        : Parallelism.on(executor, Math.min(most, parallelism.threads()));
  }
}
