package io.giftiff.gif.optimize;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import javax.imageio.IIOException;

/** Finds the lowest lossy level at which a GIF fits a number of bytes. */
public final class SizeBudget {
  /** The highest lossy level. */
  public static final int MAX_LEVEL = 200;

  /** No search makes more attempts than this, so it can serve to show progress. */
  public static final int MOST_ATTEMPTS = 12;

  /** After so many attempts, the search stops estimating and halves what is left. */
  private static final int ESTIMATES = 4;

  /** A level that most video is content with, and so a good first try. */
  private static final int TYPICAL_LEVEL = 30;

  /** The logarithm of the size falls about evenly with that of the level plus this. */
  private static final int LEVEL_OFFSET = 10;

  /** Encodes the same frames each time. */
  public interface Attempt {
    /** Writes the whole file at a lossy level. */
    void write(int lossy, OutputStream out) throws IOException;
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
  private final Attempt attempt;

  /** The last file that fitted. */
  private byte[] best = {};

  private int attempts;

  private SizeBudget(long maxBytes, Attempt attempt) {
    this.maxBytes = maxBytes;
    this.attempt = attempt;
  }

  /**
   * Returns the file of the lowest level found to fit.
   *
   * @param leastLossy the level that is tried first; no lower one is tried
   * @throws IOException also if the file is too large even at the highest level
   */
  public static byte[] fit(long maxBytes, int leastLossy, Attempt attempt) throws IOException {
    return new SizeBudget(maxBytes, attempt).search(leastLossy);
  }

  private byte[] search(int leastLossy) throws IOException {
    Result over = tryLevel(leastLossy);
    Result under = over;
    long smallest = over.size();
    while (under.size() > maxBytes) {
      if (under.level() == MAX_LEVEL) {
        throw tooLarge(smallest);
      }
      over = under;
      under = tryLevel(over.level() < TYPICAL_LEVEL ? TYPICAL_LEVEL : MAX_LEVEL);
      smallest = Math.min(smallest, under.size());
    }
    while (under.level() - over.level() > 1 && attempts < MOST_ATTEMPTS) {
      Result between = tryLevel(levelBetween(over, under));
      if (between.size() > maxBytes) {
        over = between;
      } else {
        under = between;
      }
    }
    return best;
  }

  private int levelBetween(Result over, Result under) {
    if (attempts > ESTIMATES + 1) {
      return (over.level() + under.level()) / 2;
    }
    double share =
        (over.logSize() - StrictMath.log((double) maxBytes)) / (over.logSize() - under.logSize());
    double level =
        StrictMath.exp(over.logLevel() + share * (under.logLevel() - over.logLevel()))
            - LEVEL_OFFSET;
    return Math.max(over.level() + 1, Math.min(under.level() - 1, (int) Math.ceil(level)));
  }

  private Result tryLevel(int level) throws IOException {
    CappedBuffer out = new CappedBuffer();
    attempt.write(level, out);
    attempts++;
    if (out.size <= maxBytes) {
      best = out.kept.toByteArray();
    }
    return new Result(level, out.size);
  }

  private IOException tooLarge(long smallest) {
    return new IIOException(
        String.format(
            Locale.ROOT,
            "the GIF does not fit %,d bytes: the smallest reached has %,d; try a smaller picture,"
                + " fewer frames or fewer colours",
            maxBytes,
            smallest));
  }

  /** Counts every byte, but keeps none beyond the budget. */
  private final class CappedBuffer extends OutputStream {
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private long size;

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      size += length;
      if (size <= maxBytes) {
        kept.write(bytes, offset, length);
      }
    }
  }
}
