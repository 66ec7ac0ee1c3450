package io.giftiff.convert;

/** Hears how a conversion is going. In a {@link Batch}, several threads may call it at once. */
public interface ConvertListener {
  /** An input breaks a rule, or holds something that the output cannot. */
  void warning(String input, String message);

  /** The share of the work that is done, from 0 to 1, as far as it is known. */
  default void progress(double share) {}
}
