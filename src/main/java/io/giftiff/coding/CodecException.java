package io.giftiff.coding;

import java.io.IOException;

/** Compressed data is cut off, damaged, or the work of another codec. */
public final class CodecException extends IOException {
  private static final long serialVersionUID = 1;

  CodecException(String message) {
    super(message);
  }
}
