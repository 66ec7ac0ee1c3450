package io.giftiff.plugin.support;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** What the four service providers share: their vendor, and their place in ImageIO's order. */
public final class Providers {
  public static final String VENDOR = "giftiff";

  /** A constant, because a shaded jar has no manifest to ask. A test holds it to the POM. */
  public static final String VERSION = "0.3.0";

  /**
   * Every provider's hash code. A rival that registers after us cannot be ordered against, and the
   * registry lists unordered providers by hash code: zero comes first.
   */
  public static final int HASH_CODE = 0;

  private Providers() {}

  /** Puts a provider before the others of its format, or after them with -Dgiftiff.order=last. */
  public static <T extends ImageReaderWriterSpi> void order(
      ServiceRegistry registry, Class<T> category, T ours) {
    boolean last = isAskedToGoLast();
    List<T> rivals = new ArrayList<>();
    for (Iterator<T> all = registry.getServiceProviders(category, false); all.hasNext(); ) {
      T other = all.next();
      // A BigTIFF plugin has a format name of its own, but TIFF's MIME type.
      if (!other.equals(ours)
          && (overlap(other.getFormatNames(), ours.getFormatNames())
              || overlap(other.getMIMETypes(), ours.getMIMETypes()))) {
        rivals.add(other);
      }
    }
    for (T rival : rivals) {
      registry.setOrdering(category, last ? rival : ours, last ? ours : rival);
    }
  }

  /** An exception while the providers register would disable ImageIO for every format. */
  private static boolean isAskedToGoLast() {
    try {
      return "last".equalsIgnoreCase(System.getProperty("giftiff.order"));
    } catch (SecurityException hidden) {
      return false;
    }
  }

  private static boolean overlap(String @Nullable [] theirs, String[] ours) {
    return theirs != null && !Collections.disjoint(Arrays.asList(theirs), Arrays.asList(ours));
  }

  /** Up to {@code count} bytes from a stream's position, which stays where it is. */
  public static byte[] peek(ImageInputStream stream, int count) throws IOException {
    byte[] bytes = new byte[count];
    stream.mark();
    try {
      return Arrays.copyOf(bytes, readUpTo(stream, bytes, 0, count));
    } finally {
      stream.reset();
    }
  }

  /** Reads until the range is full or the stream ends, and returns the count. */
  private static int readUpTo(ImageInputStream stream, byte[] bytes, int offset, int length)
      throws IOException {
    int filled = 0;
    while (filled < length) {
      int count = stream.read(bytes, offset + filled, length - filled);
      if (count <= 0) {
        break;
      }
      filled += count;
    }
    return filled;
  }
}
