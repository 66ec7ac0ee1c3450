package io.giftiff.gif.encode;

import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BiFunction;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best GIF that fits a number of bytes. Several encoders may compete, and of their files
 * that fit, the one that is nearest to the original wins.
 */
public final class SizeBudget {
  /** The highest lossy level. */
  public static final int MAX_LEVEL = 200;

  /** The share of the remaining progress that one attempt takes. */
  public static final double ATTEMPT_SHARE = 0.2;

  /** After this many attempts, a search stops estimating and halves what is left. */
  private static final int ESTIMATES = 6;

  /** A level that suits most video, and so a good first try. */
  private static final int TYPICAL_LEVEL = 30;

  /** The size is roughly inversely proportional to the level plus this. */
  private static final int LEVEL_OFFSET = 10;

  /** Encodes the same frames each time. */
  public interface Attempt {
    /** Writes the whole file to {@code out} at the lossy {@code level}. */
    void write(int level, OutputStream out) throws IOException;
  }

  /** The true frames. */
  public interface Original {
    /** Gives each scene to {@code viewer}, in order. */
    void replay(IOConsumer<Scene> viewer) throws IOException;
  }

  /** The size that a level gave. */
  private record Result(int level, long size) {
    double logLevel() {
      return StrictMath.log(level + LEVEL_OFFSET);
    }

    double logSize() {
      return StrictMath.log((double) size);
    }
  }

  private final long maxBytes;
  private final Original original;
  private long smallestSize = Long.MAX_VALUE;
  private @Nullable CodedFile best;
  private double bestError = Double.POSITIVE_INFINITY;

  public SizeBudget(long maxBytes, Original original) {
    this.maxBytes = Math.min(maxBytes, Allocation.MAX_ARRAY);
    this.original = original;
  }

  /** Whether {@code gif} shows the {@code original} frames without error. */
  public static boolean isExact(byte[] gif, Original original) throws IOException {
    return ErrorMeter.of(gif, original).error() == 0;
  }

  public boolean anyFits() {
    return best != null;
  }

  /**
   * The best file that fits.
   *
   * @param overBudget makes the failure if none does, from the budget and the smallest size reached
   */
  public CodedFile best(BiFunction<Long, Long, IOException> overBudget) throws IOException {
    if (best == null) {
      throw overBudget.apply(maxBytes, smallestSize);
    }
    return best;
  }

  /** Runs {@code attempt} at level 0, and keeps its file if that fits and is the best so far. */
  public void offerPlain(Attempt attempt) throws IOException {
    judge(run(0, attempt));
  }

  /**
   * Takes the file of {@code attempt} at the {@code level} that the user has allowed, if it fits
   * and is smaller than the best so far. Level 0 allows nothing. Call this last.
   */
  public void preferIfSmaller(int level, Attempt attempt) throws IOException {
    CappedBuffer file = level > 0 ? run(level, attempt) : null;
    if (file != null && file.fits()) {
      best = best == null ? file.encoded() : best.orSmaller(file.encoded());
    }
  }

  /**
   * Finds the lowest lossy level at which {@code attempt} fits, and keeps that file if it is the
   * best so far. It does nothing if an exact file fits already.
   */
  public void search(Attempt attempt) throws IOException {
    // A level that has not been tried stands just outside the range, with a size of 0.
    Result over = new Result(0, 0);
    Result under = new Result(MAX_LEVEL + 1, 0);
    CappedBuffer fitting = null;
    for (int tries = 0; bestError > 0 && under.level() - over.level() > 1; tries++) {
      int guess = tries < ESTIMATES ? estimate(over, under) : (over.level() + under.level()) / 2;
      int level = Math.max(over.level() + 1, Math.min(under.level() - 1, guess));
      CappedBuffer file = run(level, attempt);
      if (file.fits()) {
        under = new Result(level, file.size);
        fitting = file;
      } else {
        over = new Result(level, file.size);
      }
    }
    if (fitting != null) {
      judge(fitting);
    }
  }

  /** The level at which the size should meet the budget. */
  private int estimate(Result over, Result under) {
    if (over.size() == 0 && under.size() == 0) {
      return TYPICAL_LEVEL;
    }
    Result known = over.size() > 0 ? over : under;
    double excess = known.logSize() - StrictMath.log((double) maxBytes);
    double step;
    if (over.size() > 0 && under.size() > 0) {
      step = excess * (under.logLevel() - over.logLevel()) / (over.logSize() - under.logSize());
    } else {
      // It overshoots, so as to find the other side soon. It climbs in small steps, because flat
      // drawings can be smaller at a middling level than at the highest.
      step = Math.min(1.5 * excess, 0.6);
    }
    return (int) Math.ceil(StrictMath.exp(known.logLevel() + step) - LEVEL_OFFSET);
  }

  private CappedBuffer run(int level, Attempt attempt) throws IOException {
    CappedBuffer file = new CappedBuffer(level);
    attempt.write(level, file);
    smallestSize = Math.min(smallestSize, file.size);
    return file;
  }

  private void judge(CappedBuffer file) throws IOException {
    if (!file.fits()) {
      return;
    }
    CodedFile encoded = file.encoded();
    double error = ErrorMeter.of(encoded.gif(), original).error();
    if (error < bestError) {
      bestError = error;
      best = encoded;
    }
  }

  /** Counts every byte, but keeps none beyond the budget. */
  private final class CappedBuffer extends OutputStream {
    private final HeldBytes kept = new HeldBytes();
    private final int level;
    private long size;

    CappedBuffer(int level) {
      this.level = level;
    }

    CodedFile encoded() {
      return new CodedFile(kept.toArray(), level);
    }

    boolean fits() {
      return size <= maxBytes;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      size += length;
      if (fits()) {
        kept.write(bytes, offset, length);
      }
    }
  }
}
