package io.giftiff.tiff.directory;

import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Providers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.stream.ImageInputStream;

/** A TIFF's bytes by offset, for any thread. The file may begin anywhere in its stream. */
public final class TiffSource {
  private final ImageInputStream stream;
  private final long origin;
  private final Flavor flavor;

  /** How many bytes the file is known to have. */
  private long extent;

  private boolean endFound;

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

  SharedMetadata sharedMetadata() {
    return sharedMetadata;
  }

  /** Whether the file has all of a range. */
  boolean holds(long offset, long length) throws IOException {
    return offset >= 0 && length >= 0 && held(offset, length) == length;
  }

  /** How many bytes of a range the file has. Ask before allocating. */
  public synchronized long held(long offset, long length) throws IOException {
    if (offset < 0 || length < 0) {
      return 0;
    }
    long end = offset + Math.min(length, Long.MAX_VALUE - offset);
    // Steps at most double, so a wild offset never asks a caching stream for a wild position.
    while (extent < end && !endFound) {
      long next = Math.min(end, 2 * extent + (1 << 16));
      if (hasByte(next - 1)) {
        extent = next;
      } else {
        findEndBefore(next - 1);
      }
    }
    return Math.max(0, Math.min(end, extent) - offset);
  }

  /** No more than the file's length, and no less than any range that it was found to hold. */
  public synchronized long extent() {
    return extent;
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
