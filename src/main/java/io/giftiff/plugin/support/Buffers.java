package io.giftiff.plugin.support;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * A small pool of scratch arrays, so that a warm reader allocates little but its raster. A borrowed
 * array holds another image's bytes: never pass on more of it than was written.
 */
public final class Buffers {
  /** The length of a pooled array. Longer ones are made for the occasion. */
  public static final int SIZE = 400 << 10;

  private static final BlockingQueue<byte[]> POOL = new ArrayBlockingQueue<>(24);

  private Buffers() {}

  /** An array of at least {@code length} bytes. The caller has checked that against the limits. */
  public static byte[] borrow(int length) {
    byte[] pooled = length <= SIZE ? POOL.poll() : null;
    return pooled != null ? pooled : new byte[Math.max(length, SIZE)];
  }

  /** Gives back an array that nothing refers to any more. */
  public static void release(byte[] buffer) {
    if (buffer.length == SIZE) {
      POOL.offer(buffer);
    }
  }
}
