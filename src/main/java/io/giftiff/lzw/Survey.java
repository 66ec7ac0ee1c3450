package io.giftiff.lzw;

/**
 * A quick look at samples of the input, to guess how long its strings will be. It depends on the
 * bytes alone, and so do the choices that are made by it.
 */
final class Survey {
  /** One sample is taken in so many bytes. */
  private static final int SPACING = 1024;

  /** Short input is sampled more densely. */
  private static final int FEWEST_SAMPLES = 32;

  private static final int SAMPLE_BYTES = 2 * Long.BYTES;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int SEEN_BITS = 7;

  private final int[] seen = new int[1 << SEEN_BITS];

  private int length;
  private int busyBytes;

  /** Looks at the input from a start until it has passed so many busy bytes, or reached the end. */
  Survey(byte[] bytes, int start, int end, int enoughBusyBytes) {
    int spacing = Math.max(SAMPLE_BYTES, Math.min(SPACING, (end - start) / FEWEST_SAMPLES));
    for (; end - start - length >= spacing && busyBytes < enoughBusyBytes; length += spacing) {
      // Samples at equal distances could all fall in one column of an image.
      int jitter = (int) ((length * GOLDEN_RATIO >>> 32) * (spacing - SAMPLE_BYTES) >>> 32);
      busyBytes += isNew(bytes, start + length + jitter) ? spacing : 0;
    }
    // A short rest is not worth a table of its own.
    if (end - start - length < enoughBusyBytes / 2) {
      length = end - start;
    }
  }

  /** How many bytes it covers. */
  int length() {
    return length;
  }

  /** About how many of them lie outside flat areas and repeating patterns. */
  int busyBytes() {
    return busyBytes;
  }

  /** Whether a sample differs from the recent ones. */
  private boolean isNew(byte[] bytes, int at) {
    long first = Words.load(bytes, at) * GOLDEN_RATIO;
    long hash = (Long.rotateLeft(first, 32) + Words.load(bytes, at + Long.BYTES)) * GOLDEN_RATIO;
    int cell = (int) (hash >>> Long.SIZE - SEEN_BITS);
    int before = seen[cell];
    seen[cell] = (int) (hash >>> 24);
    return seen[cell] != before;
  }
}
