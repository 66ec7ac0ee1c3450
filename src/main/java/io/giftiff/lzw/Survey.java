package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;

/**
 * Samples the input to estimate how much of it is detail, where strings will be short. The result
 * depends only on the bytes, so the encoder's choices are the same on any number of threads.
 */
final class Survey {
  /** The input bytes for each sample. */
  private static final int SPACING = 1024;

  /** Short input is sampled more densely. */
  private static final int FEWEST_SAMPLES = 32;

  private static final int SAMPLE_BYTES = 2 * Long.BYTES;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int SEEN_BITS = 7;

  private final int[] seen = new int[1 << SEEN_BITS];

  private int length;
  private int busyBytes;

  /** Samples from {@code start} until it has seen {@code enoughBusyBytes} or reached the end. */
  Survey(byte[] bytes, int start, int end, int enoughBusyBytes) {
    int spacing = Math.max(SAMPLE_BYTES, Math.min(SPACING, (end - start) / FEWEST_SAMPLES));
    for (; end - start - length >= spacing && busyBytes < enoughBusyBytes; length += spacing) {
      // Samples at equal distances could all fall in one column of an image.
      int jitter = (int) ((length * GOLDEN_RATIO >>> 32) * (spacing - SAMPLE_BYTES) >>> 32);
      busyBytes += isNew(bytes, start + length + jitter) ? spacing : 0;
    }
    // A short remainder joins this piece, since it is not worth a table of its own.
    if (end - start - length < enoughBusyBytes / 2) {
      length = end - start;
    }
  }

  /** The number of input bytes that the survey covers. */
  int length() {
    return length;
  }

  /** Roughly how many of those bytes are outside flat areas and repeating patterns. */
  int busyBytes() {
    return busyBytes;
  }

  /** Whether the 16 bytes at {@code at} differ from all recent samples. */
  private boolean isNew(byte[] bytes, int at) {
    long first = Words.load(bytes, at) * GOLDEN_RATIO;
    long hash = (Long.rotateLeft(first, 32) + Words.load(bytes, at + Long.BYTES)) * GOLDEN_RATIO;
    int cell = (int) (hash >>> Long.SIZE - SEEN_BITS);
    int before = seen[cell];
    seen[cell] = (int) (hash >>> 24);
    return seen[cell] != before;
  }
}
