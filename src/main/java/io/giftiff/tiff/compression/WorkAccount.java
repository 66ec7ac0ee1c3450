package io.giftiff.tiff.compression;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the work of one read in proportion to its pixels and its file. Without it, thousands of
 * tiny chunks could all point to the same long data, or each make a library decode megabytes.
 */
public final class WorkAccount {
  /** Even the smallest file may decode this much, for a padded last strip or a library's start. */
  private static final long FREE_DECODING = 64 << 20;

  private static final int DECODING_PER_FILE_BYTE = 1024;

  // Each chunk is allowed a fixed amount of work, and a multiple of its decoded size.
  private static final int ALLOWED_PER_CHUNK = 4096;
  private static final int ALLOWED_PER_BYTE = 16;

  private final AtomicLong earned = new AtomicLong();
  private final AtomicLong fetched = new AtomicLong();
  private final AtomicLong decoded = new AtomicLong();

  /** Begins a read. */
  public void reset() {
    earned.set(0);
    fetched.set(0);
    decoded.set(0);
  }

  /** Raises the allowance for a chunk that decodes to {@code size} bytes. */
  public void admit(long size) {
    earned.addAndGet(ALLOWED_PER_CHUNK + ALLOWED_PER_BYTE * Math.min(size, 1L << 36));
  }

  /** Whether the bytes fetched exceed the chunks' allowance by over twice {@code fileLength}. */
  public boolean hasFetchedTooMuch(long fileLength) {
    return fetched.get() - earned.get() > 2 * fileLength;
  }

  /** Whether libraries have decoded far more than the chunks need. */
  public boolean hasDecodedTooMuch(long fileLength) {
    return (decoded.get() - earned.get() - FREE_DECODING) / DECODING_PER_FILE_BYTE > fileLength;
  }

  void fetch(long bytes) {
    fetched.addAndGet(bytes);
  }

  /** Counts {@code bytes} that a library decodes, which may be far more than the chunk needs. */
  void decode(long bytes) {
    decoded.addAndGet(bytes);
  }
}
