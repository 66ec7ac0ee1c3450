package io.giftiff.cli;

import java.util.Locale;

/** The line that tells a person what became of a GIF's size. */
final class SizeReport {
  /** From this lossy level on, the loss in a camera's video is plain to see. */
  private static final int VISIBLE_LEVEL = 60;

  private SizeReport() {}

  /**
   * For the GIF {@code name} that has shrunk from {@code before} to {@code after} bytes at {@code
   * level}.
   */
  static String optimized(String name, long before, long after, int level) {
    return name + ": " + change(before, after) + ", " + loss(level);
  }

  /**
   * For the GIF {@code name} of {@code bytes} that was fitted to {@code budget} at {@code level}.
   */
  static String fitted(String name, long bytes, long budget, int level) {
    return String.format(
        Locale.ROOT, "%s: %,d of at most %,d bytes, lossy level %d", name, bytes, budget, level);
  }

  static String change(long before, long after) {
    return String.format(
        Locale.ROOT,
        "%,d to %,d bytes (%d%% smaller)",
        before,
        after,
        100 * (before - after) / Math.max(1, before));
  }

  /**
   * What to add if a budget forced a {@code level} above the one that was {@code asked} for, and it
   * shows. It names the {@code command} that has the flags, if that is another.
   */
  static String advice(int level, int asked, String command) {
    return level >= VISIBLE_LEVEL && level > asked
        ? "; for less loss, try " + command + "a lower --fps or a smaller --resize"
        : "";
  }

  private static String loss(int level) {
    return level == 0 ? "lossless" : "lossy level " + level;
  }
}
