package io.giftiff.lzw;

import java.io.IOException;

/** Compressed data is cut off, damaged, or was written by another codec or LZW dialect. */
public final class CodecException extends IOException {
  private static final long serialVersionUID = 1;

  public CodecException(String message) {
    super(message);
  }
}
