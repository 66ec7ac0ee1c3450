package io.giftiff.gif;

import io.giftiff.gif.encode.CodedFile;
import io.giftiff.gif.encode.Optimization;
import io.giftiff.gif.encode.SizeBudget;
import io.giftiff.gif.encode.Stages;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import javax.imageio.IIOException;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Makes GIF files smaller. The result shows the same pixels for the same times, keeps the loop
 * count, comments and other extensions, and is never larger than the input. An optimizer is
 * immutable, so threads may share it. Interrupting the calling thread stops a call within a
 * fraction of a second, and the interrupt stays pending.
 *
 * <pre>{@code
 * byte[] smaller = new GifOptimizer().optimize(Files.readAllBytes(path));
 * }</pre>
 */
public final class GifOptimizer {
  /** The highest level that {@link #withLossy} takes. */
  public static final int MAX_LOSSY = SizeBudget.MAX_LEVEL;

  private static final long NO_BUDGET = Long.MAX_VALUE;

  /**
   * The memory needed, in multiples of the input's size: the input, and the result in an array that
   * doubles as it grows and is then copied.
   */
  private static final int COPIES = 5;

  private final int lossy;
  private final long maxSize;
  private final Limits limits;
  private final Parallelism parallelism;
  private final Consumer<Finding> listener;
  private final DoubleConsumer progress;
  private final IntConsumer levelListener;

  /** A lossless optimizer with the default limits and threads. */
  public GifOptimizer() {
    this(
        0,
        NO_BUDGET,
        Limits.defaults(),
        Parallelism.defaults(),
        finding -> {},
        share -> {},
        level -> {});
  }

  private GifOptimizer(
      int lossy,
      long maxSize,
      Limits limits,
      Parallelism parallelism,
      Consumer<Finding> listener,
      DoubleConsumer progress,
      IntConsumer levelListener) {
    this.lossy = lossy;
    this.maxSize = maxSize;
    this.limits = Objects.requireNonNull(limits);
    this.parallelism = Objects.requireNonNull(parallelism);
    this.listener = Objects.requireNonNull(listener);
    this.progress = Objects.requireNonNull(progress);
    this.levelListener = Objects.requireNonNull(levelListener);
  }

  /**
   * A copy that trades colour error for size. No pixel moves further than half the level, as a
   * distance in 8-bit RGB, and transparency stays exact. The result is never larger than a lossless
   * one.
   *
   * @param level from 0, which is lossless, to {@link #MAX_LOSSY}
   */
  public GifOptimizer withLossy(int level) {
    return new GifOptimizer(
        checkLossy(level), maxSize, limits, parallelism, listener, progress, levelListener);
  }

  /**
   * A copy whose results take at most {@code bytes}. A result that would be larger loses as little
   * quality as will make it fit, whatever the lossy level. Width, height, timing and transparency
   * stay exact.
   */
  public GifOptimizer withMaxSize(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("a size in bytes must be positive");
    }
    return new GifOptimizer(lossy, bytes, limits, parallelism, listener, progress, levelListener);
  }

  static int checkLossy(int level) {
    if (level < 0 || level > MAX_LOSSY) {
      throw new IllegalArgumentException(
          "the lossy level must be from 0 to " + MAX_LOSSY + ", not " + level);
    }
    return level;
  }

  /** A copy that holds the input to {@code newLimits}. */
  public GifOptimizer withLimits(Limits newLimits) {
    return new GifOptimizer(
        lossy, maxSize, newLimits, parallelism, listener, progress, levelListener);
  }

  /** A copy that uses the threads of {@code newParallelism}. They never change the result. */
  public GifOptimizer withParallelism(Parallelism newParallelism) {
    return new GifOptimizer(
        lossy, maxSize, limits, newParallelism, listener, progress, levelListener);
  }

  /** A copy that tells {@code newListener} each finding about the input, notes too. */
  public GifOptimizer withListener(Consumer<Finding> newListener) {
    return new GifOptimizer(
        lossy, maxSize, limits, parallelism, newListener, progress, levelListener);
  }

  /**
   * A copy that reports its progress to {@code newProgress}, as a share that rises from 0 to 1.
   * Calls may come from any thread, but one at a time.
   */
  public GifOptimizer withProgress(DoubleConsumer newProgress) {
    return new GifOptimizer(
        lossy, maxSize, limits, parallelism, listener, newProgress, levelListener);
  }

  /**
   * A copy that tells {@code newListener} the lossy level of each result: 0 if it is exact, or else
   * the level that was asked for or that {@link #withMaxSize} needed.
   */
  public GifOptimizer withLevelListener(IntConsumer newListener) {
    return new GifOptimizer(lossy, maxSize, limits, parallelism, listener, progress, newListener);
  }

  /**
   * Returns the smallest file found, which may be a copy of the input.
   *
   * @throws OverBudgetException if no quality is low enough for {@link #withMaxSize}
   * @throws InterruptedIOException if the calling thread is interrupted
   * @throws IOException if the input is no GIF, is cut off or corrupt, or passes a limit
   */
  public byte[] optimize(byte[] gif) throws IOException {
    return Interruption.ofCurrentThread().run(() -> search(gif));
  }

  private byte[] search(byte[] gif) throws IOException {
    Stages stages = new Stages(progress);
    Optimization optimization = new Optimization(gif, limits, parallelism, listener, stages);
    CodedFile result =
        maxSize == NO_BUDGET
            ? optimization.smallest(lossy)
            : optimization.fit(maxSize, lossy).best(OverBudgetException::new);
    stages.finish();
    levelListener.accept(result.level());
    return result.gif();
  }

  /**
   * Reads a stream to its end and writes the smallest file found. Both files are held in memory.
   * Neither stream is closed, and nothing is written if the input is refused.
   */
  public void optimize(InputStream in, OutputStream out) throws IOException {
    Objects.requireNonNull(out);
    InputStream checked =
        new ProxyInputStream(Objects.requireNonNull(in)) {
          @Override
          protected void beforeRead(int length) throws IOException {
            Interruption.checkOperation();
          }
        };
    Interruption.ofCurrentThread()
        .run(
            () -> {
              out.write(search(readWithinLimits(checked)));
              return out;
            });
  }

  private byte[] readWithinLimits(InputStream in) throws IOException {
    long most = Math.min(limits.get(Limits.Kind.IMAGE_BYTES), Allocation.MAX_ARRAY) / COPIES;
    byte[] gif = in.readNBytes((int) most + 1);
    Allocation.check(limits, (long) COPIES * gif.length, "optimizing this file");
    if (gif.length > most) {
      throw new IIOException("the file is too large to optimize in Java's arrays");
    }
    return gif;
  }
}
