package io.giftiff.tiff.directory;

import io.giftiff.io.ChannelInput;
import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Providers;
import io.giftiff.plugin.support.StreamLimit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** A TIFF's bytes by offset, for any thread. The file may begin anywhere in its stream. */
public final class TiffSource {
  /** A range past the limit is refused, unless the stream ends within this many more bytes. */
  private static final long HOPELESS_SEARCH = 16 << 20;

  private final ImageInputStream stream;
  private final long origin;
  private final Flavor flavor;

  /** How many bytes the file is known to have. */
  private long extent;

  private boolean endFound;
  private @Nullable Limits limits;

  private final SharedMetadata sharedMetadata = new SharedMetadata();

  private TiffSource(ImageInputStream stream, long origin, Flavor flavor) throws IOException {
    this.stream = stream;
    this.origin = origin;
    this.flavor = flavor;
    long length = stream.length();
    this.endFound = length >= 0;
    this.extent = endFound ? length - origin : 0;
  }

  /** Checks the header of a file that begins at {@code origin}. */
  public static TiffSource open(ImageInputStream stream, long origin, Findings findings)
      throws IOException {
    stream.seek(origin);
    Flavor flavor = Flavor.of(Providers.peek(stream, 4));
    if (flavor == null) {
      throw findings.error(TiffRule.BAD_HEADER, 0, "the file does not begin as a TIFF does");
    }
    TiffSource source = new TiffSource(stream, origin, flavor);
    if (!source.holds(0, 2L * flavor.offsetSize())) {
      throw findings.error(TiffRule.BAD_HEADER, 0, "the file ends inside its header");
    }
    if (flavor.big() && !Arrays.equals(source.read(0, 8).array(), 0, 8, flavor.header(0), 0, 8)) {
      findings.report(
          TiffRule.BIGTIFF_HEADER,
          4,
          "the header's offset size is not 8, or its reserved word is not 0");
    }
    return source;
  }

  public Flavor flavor() {
    return flavor;
  }

  /** Sets the {@code limits} on how far a stream of unknown length is read. */
  public synchronized void limitTo(Limits limits) {
    this.limits = limits;
  }

  SharedMetadata sharedMetadata() {
    return sharedMetadata;
  }

  /** The channel that the file comes from, if it does. Its positions are the file's. */
  public @Nullable ChannelInput channel() {
    return stream instanceof ChannelInput channel ? channel : null;
  }

  /** Whether the file has all of the {@code length} bytes at {@code offset}. */
  boolean holds(long offset, long length) throws IOException {
    return offset >= 0 && length >= 0 && held(offset, length) == length;
  }

  /** How many of the {@code length} bytes at {@code offset} exist. Ask before allocating. */
  public synchronized long held(long offset, long length) throws IOException {
    if (offset < 0 || length < 0) {
      return 0;
    }
    long end = offset + Math.min(length, Long.MAX_VALUE - offset);
    if (extent < end && !endFound) {
      follow(offset, end);
    }
    return Math.max(0, Math.min(end, extent) - offset);
  }

  /** The file's length, or as much of it as has been seen in a stream of unknown length. */
  public synchronized long extent() {
    return extent;
  }

  /** Whether {@link #extent} is the file's length. */
  public synchronized boolean isLengthKnown() {
    return endFound;
  }

  /** Reads a range that the file {@linkplain #holds holds}. */
  public ByteBuffer read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    read(offset, bytes, 0, length);
    return ByteBuffer.wrap(bytes).order(flavor.order());
  }

  /** Reads a range that the file {@linkplain #holds holds} into an array. */
  public synchronized void read(long offset, byte[] into, int at, int length) throws IOException {
    if (length > 0) {
      stream.seek(origin + offset);
      stream.readFully(into, at, length);
    }
  }

  /** Reads a stream of unknown length up to {@code end} or its own end, and never further. */
  private void follow(long offset, long end) throws IOException {
    if (limits == null) {
      limits = Limits.defaults();
    }
    long allowed = Math.max(0, StreamLimit.end(stream, limits) - origin);
    long reach = offset > allowed ? Math.min(allowed, extent + HOPELESS_SEARCH) : allowed;
    // A memory cache fails on a position far past its end, so each step at most doubles the extent.
    while (extent < end && !endFound) {
      // One byte more than the reach tells a stream that ends there from one that goes on.
      long next = Math.min(Math.min(end - 1, reach) + 1, 2 * extent + (1 << 16));
      if (!hasByte(next - 1)) {
        findEndBefore(next - 1);
      } else if (next > reach) {
        StreamLimit.check(stream, origin + Math.min(end, Long.MAX_VALUE - origin), limits);
      } else {
        extent = next;
      }
    }
  }

  private void findEndBefore(long absent) throws IOException {
    while (extent < absent) {
      long middle = (extent + absent) >>> 1;
      if (hasByte(middle)) {
        extent = middle + 1;
      } else {
        absent = middle;
      }
    }
    endFound = true;
  }

  private boolean hasByte(long offset) throws IOException {
    stream.seek(origin + offset);
    return stream.read() >= 0;
  }
}
