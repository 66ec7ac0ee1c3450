package io.giftiff.convert;

import java.nio.file.Path;

/** Hears how a conversion is going. In a {@link Batch}, several threads may call it at once. */
public interface ConvertListener {
  /**
   * Reports that the input named {@code input} breaks a rule of its format, or has something that
   * the output cannot hold.
   */
  void warning(String input, String message);

  /**
   * Reports that a conversion's only {@code input} keeps its size, since it is smaller than that of
   * a resize which only shrinks.
   */
  default void notEnlarged(String input) {}

  /**
   * Reports that the file {@code output} exists, and is left as it is because {@link
   * ConvertOptions#skipExisting} is set.
   */
  default void skipped(Path output) {}

  /**
   * Reports that the GIF named {@code output} has been fitted to {@link ConvertOptions#maxSize}. It
   * has {@code bytes}, and took the lossy {@code level}.
   */
  default void fitted(String output, long bytes, int level) {}

  /** Reports the {@code share} of the work that is done, from 0 to 1, as far as it is known. */
  default void progress(double share) {}
}
