package io.giftiff.tiff.compression;

import java.io.IOException;

/** Reads fax data bit by bit, high bit first. Past the end it gives zeros, which begin no code. */
final class FaxBits {
  private final Encoded data;

  /** The next bits, from the high end. */
  private long window;

  private int available;
  private long loadedBytes;

  FaxBits(Encoded data) {
    this.data = data;
  }

  /** A second reader at the same position, which shares the same buffer. */
  FaxBits copy() {
    FaxBits copy = new FaxBits(data);
    copy.window = window;
    copy.available = available;
    copy.loadedBytes = loadedBytes;
    return copy;
  }

  /** The next {@code count} bits, 1 to 32, without consuming them. */
  int peek(int count) throws IOException {
    if (available < count) {
      load();
    }
    return (int) (window >>> Long.SIZE - count);
  }

  /** Consumes {@code count} bits that {@link #peek} has just returned. */
  void skip(int count) {
    window <<= count;
    available = Math.max(0, available - count);
  }

  /** Whether nothing but a last byte's padding is left. */
  boolean isSpent() throws IOException {
    return peek(16) == 0 && available < 16;
  }

  /** Skips to the next multiple of {@code bits}, which is 8 or 16. */
  void align(int bits) throws IOException {
    peek(bits);
    skip((int) ((available - 8 * loadedBytes) & bits - 1));
  }

  /** Consumes the end-of-line code that comes next, and any fill bits before it. */
  void skipEol() throws IOException {
    while (peek(1) == 0 && available > 0) {
      skip(1);
    }
    skip(1);
  }

  /** Moves on to the next end-of-line code, which no valid data can imitate. */
  void seekEol() throws IOException {
    while (peek(11) != 0) {
      skip(1);
    }
  }

  private void load() throws IOException {
    while (available <= 56 && data.fill()) {
      window |= (data.buffer[data.at++] & 0xffL) << 56 - available;
      available += 8;
      loadedBytes++;
    }
  }
}
