package io.giftiff.plugin.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.plugin.Parallelism;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static List<Integer> squares(Parallelism parallelism) throws IOException {
    List<Integer> results = new ArrayList<>();
    try (Pipeline<Integer> pipeline = new Pipeline<>(parallelism, results::add)) {
      for (int i = 0; i < 200; i++) {
        int n = i;
        pipeline.submit(1, () -> n * n);
        assertThat(i - results.size()).as("tasks in flight").isLessThan(4 * parallelism.threads());
      }
      pipeline.finish();
    }
    return results;
  }

  @Test
  void deliversInOrderEvenIfTheExecutorIsDeafOrRefuses() throws IOException {
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor :
        List.of(ForkJoinPool.commonPool(), task -> {}, refusing, Runnable::run)) {
      assertThat(squares(Parallelism.on(executor, 3)))
          .isEqualTo(IntStream.range(0, 200).mapToObj(n -> n * n).toList());
    }
  }

  @Test
  void closingWaitsForWorkThatHasBegun() throws Exception {
    Semaphore begun = new Semaphore(0);
    AtomicBoolean ended = new AtomicBoolean();
    try (Pipeline<Boolean> pipeline =
        new Pipeline<>(Parallelism.on(task -> new Thread(task).start(), 2), result -> {})) {
      pipeline.submit(
          1,
          () -> {
            begun.release();
            LockSupport.parkNanos(50_000_000);
            return ended.getAndSet(true);
          });
      begun.acquire();
    }
    assertThat(ended).isTrue();
  }

  @Test
  void anInterruptStaysPendingAndCostsNoResult() throws IOException {
    Semaphore begun = new Semaphore(0);
    List<String> results = new ArrayList<>();
    boolean pending;
    try (Pipeline<String> pipeline =
        new Pipeline<>(Parallelism.on(task -> new Thread(task).start(), 2), results::add)) {
      pipeline.submit(
          1,
          () -> {
            begun.release();
            LockSupport.parkNanos(50_000_000);
            return "done";
          });
      begun.acquireUninterruptibly();
      Thread.currentThread().interrupt();
      pipeline.finish();
    } finally {
      pending = Thread.interrupted();
    }
    assertThat(pending).isTrue();
    assertThat(results).containsExactly("done");
  }

  @Test
  void turnsOffByASystemProperty() {
    System.setProperty(Parallelism.PROPERTY, "false");
    try {
      assertThat(Parallelism.defaults().executor()).isNull();
    } finally {
      System.clearProperty(Parallelism.PROPERTY);
    }
  }

  @Test
  void aHelperThatNeverRanHoldsNoneOfTheWork() throws IOException {
    List<Runnable> queued = new ArrayList<>();
    WeakReference<List<Integer>> results = runOnce(Parallelism.on(queued::add, 2));
    for (int attempt = 0; attempt < 20 && results.get() != null; attempt++) {
      System.gc();
    }
    assertThat(results.get()).isNull();
    assertThat(queued).hasSize(1);
  }

  private static WeakReference<List<Integer>> runOnce(Parallelism parallelism) throws IOException {
    List<Integer> results = new ArrayList<>();
    try (Pipeline<Integer> pipeline = new Pipeline<>(parallelism, results::add)) {
      pipeline.submit(0, () -> 1);
      pipeline.finish();
    }
    return new WeakReference<>(results);
  }
}
