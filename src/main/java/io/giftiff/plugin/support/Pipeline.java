package io.giftiff.plugin.support;

import io.giftiff.plugin.Parallelism;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on several threads and hands their results to the calling thread in order. Few tasks
 * are in flight at once, so memory is bounded.
 *
 * <p>The caller runs whatever no helper has claimed. A busy or refusing executor therefore costs
 * speed, never progress. An interrupt stays pending and stops nothing, just as on one thread and in
 * the JDK's plugins, unless the caller is inside {@link Interruption#run}: its tasks then are too.
 *
 * @param <T> a task's result
 */
public final class Pipeline<T> implements AutoCloseable {
  /** Work for any thread. */
  public interface Task<T> {
    T run() throws IOException;
  }

  /** Takes results on the calling thread. */
  public interface Sink<T> {
    void accept(T result) throws IOException;
  }

  private record Job<T>(FutureTask<T> future, long bytes) {}

  /** A task as part of the caller's {@code operation}. */
  private record Call<T>(Interruption operation, Task<T> task) implements Callable<T> {
    @Override
    public T call() throws IOException {
      return operation.run(task);
    }
  }

  /** Waits until {@code task} has ended in any way. */
  private record Ending(Future<?> task) implements Interruption.Wait {
    @Override
    public void await() throws InterruptedException {
      try {
        task.get();
      } catch (ExecutionException | CancellationException ended) {
        // Whoever wants the result asks for it.
      }
    }
  }

  /**
   * Runs tasks until none is left. It may wait in a busy executor's queue long after the pipeline
   * has closed, so it must not hold the pipeline, whose sink may hold a raster.
   */
  private record Helper<T>(Queue<FutureTask<T>> unclaimed, Semaphore idle) implements Runnable {
    @Override
    public void run() {
      for (FutureTask<T> task = unclaimed.poll(); task != null; task = unclaimed.poll()) {
        task.run();
      }
      idle.release();
    }
  }

  private static final int JOBS_PER_THREAD = 4;

  private final @Nullable Executor executor;
  private final Sink<T> sink;
  private final int mostJobs;
  private final long mostBytes = Runtime.getRuntime().maxMemory() / 16;
  private final Deque<Job<T>> inFlight = new ArrayDeque<>();
  private final Queue<FutureTask<T>> unclaimed = new ConcurrentLinkedQueue<>();
  private final Semaphore idleHelpers;
  private long bytesInFlight;

  public Pipeline(Parallelism parallelism, Sink<T> sink) {
    this.executor = parallelism.threads() > 1 ? parallelism.executor() : null;
    this.sink = sink;
    this.mostJobs = JOBS_PER_THREAD * parallelism.threads();
    this.idleHelpers = new Semaphore(parallelism.threads() - 1);
  }

  /**
   * Starts a task, and delivers earlier results if too many are waiting.
   *
   * @param bytes roughly the memory that the task holds until its result is delivered
   */
  public void submit(long bytes, Task<T> task) throws IOException {
    if (executor == null) {
      sink.accept(task.run());
      return;
    }
    Job<T> job = new Job<>(new FutureTask<>(new Call<>(Interruption.ofOperation(), task)), bytes);
    inFlight.add(job);
    unclaimed.add(job.future());
    bytesInFlight += bytes;
    if (idleHelpers.tryAcquire()) {
      try {
        executor.execute(new Helper<>(unclaimed, idleHelpers));
      } catch (RejectedExecutionException e) {
        idleHelpers.release();
      }
    }
    while (inFlight.size() >= mostJobs || bytesInFlight > mostBytes) {
      deliverOldest();
    }
  }

  /** Delivers a result that the calling thread has made itself, after all the earlier ones. */
  public void deliver(T result) throws IOException {
    finish();
    sink.accept(result);
  }

  /** Delivers every result that is left. */
  public void finish() throws IOException {
    while (!inFlight.isEmpty()) {
      deliverOldest();
    }
  }

  /** Drops the tasks that have not begun, and waits for those that have. */
  @Override
  public void close() {
    for (FutureTask<T> task = unclaimed.poll(); task != null; task = unclaimed.poll()) {
      task.cancel(false);
    }
    for (Job<T> job = inFlight.poll(); job != null; job = inFlight.poll()) {
      Interruption.waitUninterruptibly(new Ending(job.future()));
    }
  }

  private void deliverOldest() throws IOException {
    Job<T> oldest = inFlight.element();
    while (!oldest.future().isDone()) {
      FutureTask<T> task = unclaimed.poll();
      if (task == null) {
        break;
      }
      task.run();
    }
    T result = await(oldest.future());
    inFlight.remove();
    bytesInFlight -= oldest.bytes();
    sink.accept(result);
  }

  /** The result of {@code future}, or its exception. An interrupt stays pending. */
  public static <T> T await(Future<T> future) throws IOException {
    Interruption.waitUninterruptibly(new Ending(future));
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw new IllegalStateException("a task that has ended needs no waiting", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }
}
