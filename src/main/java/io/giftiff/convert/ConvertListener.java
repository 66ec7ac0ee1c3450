package io.giftiff.convert;

/** Hears how a conversion is going. In a {@link Batch}, several threads may call it at once. */
public interface ConvertListener {
  /**
   * Reports that the input named {@code input} breaks a rule of its format, or has something that
   * the output cannot hold.
   */
  void warning(String input, String message);

  /** Reports the {@code share} of the work that is done, from 0 to 1, as far as it is known. */
  default void progress(double share) {}
}
