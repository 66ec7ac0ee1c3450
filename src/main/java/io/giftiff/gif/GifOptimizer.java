package io.giftiff.gif;

import io.giftiff.gif.optimize.Optimization;
import io.giftiff.gif.optimize.SizeBudget;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Consumer;
import javax.imageio.IIOException;

/**
 * Makes GIF files smaller. The result shows the same pixels for the same times, keeps the loop
 * count, comments and other extensions, and is never larger than the input. Values are immutable.
 *
 * <pre>{@code
 * byte[] smaller = new GifOptimizer().optimize(Files.readAllBytes(path));
 * }</pre>
 */
public final class GifOptimizer {
  /** The highest level that {@link #withLossy} takes. */
  public static final int MAX_LOSSY = SizeBudget.MAX_LEVEL;

  private static final double DISTANCE_PER_LEVEL = 0.5;

  /** The input, and the result in an array that doubles as it grows and is then copied. */
  private static final int COPIES = 5;

  private final int lossy;
  private final Limits limits;
  private final Parallelism parallelism;
  private final Consumer<Finding> listener;

  /** A lossless optimizer with the default limits and threads. */
  public GifOptimizer() {
    this(0, Limits.defaults(), Parallelism.defaults(), finding -> {});
  }

  private GifOptimizer(
      int lossy, Limits limits, Parallelism parallelism, Consumer<Finding> listener) {
    this.lossy = lossy;
    this.limits = Objects.requireNonNull(limits);
    this.parallelism = Objects.requireNonNull(parallelism);
    this.listener = Objects.requireNonNull(listener);
  }

  /**
   * A copy that trades colour error for size. No pixel moves further than half the level, as a
   * distance in 8-bit RGB, and transparency stays exact.
   *
   * @param level from 0, which is lossless, to {@link #MAX_LOSSY}
   */
  public GifOptimizer withLossy(int level) {
    return new GifOptimizer(checkLossy(level), limits, parallelism, listener);
  }

  static int checkLossy(int level) {
    if (level < 0 || level > MAX_LOSSY) {
      throw new IllegalArgumentException(
          "the lossy level must be from 0 to " + MAX_LOSSY + ", not " + level);
    }
    return level;
  }

  /** A copy with other limits. */
  public GifOptimizer withLimits(Limits newLimits) {
    return new GifOptimizer(lossy, newLimits, parallelism, listener);
  }

  /** A copy that uses other threads. They never change the result. */
  public GifOptimizer withParallelism(Parallelism newParallelism) {
    return new GifOptimizer(lossy, limits, newParallelism, listener);
  }

  /** A copy that tells a listener each finding about the input, notes too. */
  public GifOptimizer withListener(Consumer<Finding> newListener) {
    return new GifOptimizer(lossy, limits, parallelism, newListener);
  }

  /**
   * Returns the smallest file found, which may be a copy of the input.
   *
   * @throws IOException if the input is no GIF, is cut off or corrupt, or passes a limit
   */
  public byte[] optimize(byte[] gif) throws IOException {
    return new Optimization(gif, limits, parallelism, listener)
        .smallest(lossy * DISTANCE_PER_LEVEL);
  }

  /**
   * Reads a stream to its end and writes the smallest file found. Both files are held in memory.
   * Neither stream is closed, and nothing is written if the input is refused.
   */
  public void optimize(InputStream in, OutputStream out) throws IOException {
    long most = Math.min(limits.get(Limits.Kind.IMAGE_BYTES), Allocation.MAX_ARRAY) / COPIES;
    byte[] gif = in.readNBytes((int) most + 1);
    limits.check(Limits.Kind.IMAGE_BYTES, (long) COPIES * gif.length, "optimizing this file");
    if (gif.length > most) {
      throw new IIOException("the file is too large to optimize in Java's arrays");
    }
    out.write(optimize(gif));
  }
}
