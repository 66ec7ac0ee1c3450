package io.giftiff.plugin.support;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.zip.Deflater;

/**
 * Chooses how zlib is to compress differences between neighbouring pixels. On photographs its usual
 * level 6 is slow, and one of two quick ways comes within a few percent of it. Which one differs
 * from picture to picture, so each is tried on a sample.
 */
public final class Deflaters {
  /** A level and a strategy of zlib's. */
  private record Way(int level, int strategy) {
    Deflater begin() {
      Deflater deflater = new Deflater(level, /* nowrap= */ true);
      deflater.setStrategy(strategy);
      // The strategy is passed to zlib by the next call, which must not yet have any input.
      deflater.deflate(new byte[Long.BYTES]);
      return deflater;
    }
  }

  private static final Way USUAL = new Way(6, Deflater.DEFAULT_STRATEGY);

  private static final Way LONGER_MATCHES_ONLY = new Way(4, Deflater.FILTERED);
  private static final Way EVERY_MATCH = new Way(3, Deflater.DEFAULT_STRATEGY);

  /** A sample that shrinks by this factor has long matches, which the usual way finds fast. */
  private static final int LONG_MATCHES = 4;

  private static final int SAMPLE_BYTES = 12 << 10;
  private static final int WINDOW_BYTES = 32 << 10;
  private static final int PROBES = 64;

  private Deflaters() {}

  /**
   * A deflater without zlib's wrapper, for the differences in {@code bytes} from {@code start} up
   * to {@code end}. The choice depends on them alone.
   */
  public static Deflater forDifferences(byte[] bytes, int start, int end) {
    if (end - start < 4 * SAMPLE_BYTES || isMostlyFlat(bytes, start, end)) {
      return USUAL.begin();
    }
    int middle = start + (end - start) / 2;
    int filtered = trial(LONGER_MATCHES_ONLY, bytes, start, middle);
    if (filtered * LONG_MATCHES < SAMPLE_BYTES) {
      return USUAL.begin();
    }
    return (trial(EVERY_MATCH, bytes, start, middle) < filtered ? EVERY_MATCH : LONGER_MATCHES_ONLY)
        .begin();
  }

  /** The size to which {@code way} compresses the sample that begins at the index {@code at}. */
  private static int trial(Way way, byte[] bytes, int start, int at) {
    Deflater deflater = way.begin();
    try {
      int window = Math.min(WINDOW_BYTES, at - start);
      deflater.setDictionary(bytes, at - window, window);
      deflater.setInput(bytes, at, SAMPLE_BYTES);
      deflater.finish();
      return deflater.deflate(new byte[2 * SAMPLE_BYTES]);
    } finally {
      deflater.end();
    }
  }

  /** Drawings and screenshots are quick at any level, and need every match. */
  private static boolean isMostlyFlat(byte[] differences, int start, int end) {
    // Probes at equal distances could all fall in one column of an image.
    Random places = new Random(0);
    ByteBuffer words = ByteBuffer.wrap(differences);
    int flat = 0;
    for (int i = 0; i < PROBES; i++) {
      flat += words.getLong(start + places.nextInt(end - start - Long.BYTES + 1)) == 0 ? 1 : 0;
    }
    return 2 * flat > PROBES;
  }
}
