package io.giftiff.lzw;

import java.io.IOException;

/** A code stream is damaged, cut off, or of another dialect. */
public final class LzwException extends IOException {
  private static final long serialVersionUID = 1;

  LzwException(String message) {
    super(message);
  }
}
