package io.giftiff.plugin.support;

import io.giftiff.plugin.Finding;
import java.util.Locale;

/** A rule of a file format. Each format lists its own in an enum. */
public interface Rule {
  /** The prefix of the format's codes. */
  String format();

  /** The enum constant's name, from which the code comes: it must never change. */
  String name();

  Finding.Severity severity();

  /** Where the specification states it. */
  String section();

  default String code() {
    return format() + "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * A finding for this rule at the byte {@code offset}. Its {@code page} counts from 1, or is 0 for
   * the whole file.
   */
  default Finding at(int page, long offset, String message) {
    return new Finding(code(), severity(), page, offset, section(), message);
  }
}
