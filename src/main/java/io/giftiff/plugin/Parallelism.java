package io.giftiff.plugin;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Where strips, tiles and frames are worked on beside the calling thread. It never changes a
 * result. The calling thread always takes part, and no work goes on after a call returns.
 */
public final class Parallelism {
  /** The system property that, set to {@code false}, makes {@link #none} the default. */
  public static final String PROPERTY = "giftiff.parallel";

  private static final Parallelism NONE = new Parallelism(null, 1);

  /** Null for the common pool, which takes time to start and which small images never need. */
  private final @Nullable Executor executor;

  private final int threads;

  private Parallelism(@Nullable Executor executor, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("at least one thread is needed");
    }
    this.executor = executor;
    this.threads = threads;
  }

  /** The common pool, unless there is one core or {@link #PROPERTY} is {@code false}. */
  public static Parallelism defaults() {
    return "false".equalsIgnoreCase(Settings.get(PROPERTY))
        ? NONE
        : ofThreads(Runtime.getRuntime().availableProcessors());
  }

  /** The calling thread alone. */
  public static Parallelism none() {
    return NONE;
  }

  /** At most {@code threads} threads: the calling one, and the rest from the common pool. */
  public static Parallelism ofThreads(int threads) {
    return threads == 1 ? NONE : new Parallelism(null, threads);
  }

  /** At most {@code threads} threads: the calling one, and the rest from {@code executor}. */
  public static Parallelism on(Executor executor, int threads) {
    return new Parallelism(Objects.requireNonNull(executor), threads);
  }

  /** The executor, or null for the calling thread alone. */
  public @Nullable Executor executor() {
    return executor == null && threads > 1 ? ForkJoinPool.commonPool() : executor;
  }

  /** The most threads at work at once, the calling one included. */
  public int threads() {
    return threads;
  }
}
