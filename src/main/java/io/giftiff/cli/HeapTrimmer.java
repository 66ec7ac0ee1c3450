package io.giftiff.cli;

/**
 * Keeps the process small. On a machine with much memory, the JVM lets hundreds of megabytes of
 * spent bands pile up before it collects any, though a conversion holds only a few at once.
 */
final class HeapTrimmer {
  private static final long LEAST_GARBAGE = 32 << 20;

  private static final int ATTEMPTS = 4;

  /** What was in use after the last collection, or at the start. */
  private long live = used();

  /** Collects once there is more garbage than live data, so the cost stays in proportion. */
  synchronized void trim() {
    for (int attempt = 0; attempt < ATTEMPTS && hasMuchGarbage(); attempt++) {
      long before = used();
      System.gc();
      // The JVM may ignore the call while another thread is in zlib or libjpeg.
      if (before - used() > LEAST_GARBAGE / 2 || attempt == ATTEMPTS - 1) {
        live = used();
      }
    }
  }

  private boolean hasMuchGarbage() {
    return used() - live > Math.max(LEAST_GARBAGE, live);
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
