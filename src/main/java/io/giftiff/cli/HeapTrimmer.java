package io.giftiff.cli;

/**
 * Keeps the process small. On a machine with much memory, the JVM lets hundreds of megabytes of
 * spent bands pile up before it collects any, though a conversion holds only a few at once.
 */
final class HeapTrimmer {
  private static final long LEAST_GARBAGE = 32 << 20;

  /** What was in use after the last collection, or at the start. */
  private long live = used();

  /** Collects once there is more garbage than live data, so the cost stays in proportion. */
  synchronized void trim() {
    if (used() - live > Math.max(LEAST_GARBAGE, live)) {
      System.gc();
      live = used();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
