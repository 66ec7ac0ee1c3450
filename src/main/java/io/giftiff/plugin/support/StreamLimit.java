package io.giftiff.plugin.support;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import javax.imageio.stream.ImageInputStream;

/** Bounds how far a stream of unknown length is followed, since its cache keeps every byte. */
public final class StreamLimit {
  private StreamLimit() {}

  /** The position after the last byte that may be read. What has been flushed does not count. */
  public static long end(ImageInputStream stream, Limits limits) {
    long flushed = stream.getFlushedPosition();
    long most = forCache(stream, limits).get(Limits.Kind.STREAM_BYTES);
    return flushed + Math.min(most, Long.MAX_VALUE - flushed);
  }

  /** Refuses to read {@code stream} up to a {@code position} that lies past the {@link #end}. */
  public static void check(ImageInputStream stream, long position, Limits limits)
      throws LimitException {
    checkLength(position - stream.getFlushedPosition(), forCache(stream, limits));
  }

  /** Refuses to cache more {@code bytes} of a stream than {@code limits} allow. */
  public static void checkLength(long bytes, Limits limits) throws LimitException {
    LimitChecks.check(limits, Limits.Kind.STREAM_BYTES, bytes, "a stream of unknown length");
  }

  private static Limits forCache(ImageInputStream stream, Limits limits) {
    return stream.isCachedMemory() ? LimitChecks.forMemoryCache(limits) : limits;
  }
}
