package io.giftiff.plugin;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How much a file may ask for. Limits are checked before the memory or time is spent. Values are
 * immutable.
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1;

  /** A sparse map of empty 1024 by 1024 tiles lists each of them in 8 bytes. */
  private static final long PIXELS_PER_BYTE = 1024 * 1024 / 8;

  /** One thing that is limited. */
  public enum Kind {
    /** Bytes of one decoded image, or of the buffers that decoding it takes. */
    IMAGE_BYTES("giftiff.maxImageBytes", "--max-image-bytes"),
    /** Pages or frames in a file. */
    PAGES("giftiff.maxPages", "--max-pages"),
    /** Canvas pixels, summed over the frames of an animation that is composited. */
    COMPOSITED_PIXELS("giftiff.maxCompositedPixels", "--max-composited-pixels"),
    /** Bytes of one page's or frame's metadata. */
    METADATA_BYTES("giftiff.maxMetadataBytes", "--max-metadata-bytes"),
    /** How deeply TIFF directories nest. */
    DIRECTORY_DEPTH("giftiff.maxDirectoryDepth", "--max-directory-depth"),
    /** Bytes that are cached of a stream whose length is not known, such as an upload. */
    STREAM_BYTES("giftiff.maxStreamBytes", "--max-stream-bytes"),
    /**
     * Pixels of one file that is converted, verified or optimized. A pixel counts once for each 8
     * bytes that it has.
     */
    PIXELS("giftiff.maxPixels", "--max-pixels");

    private final String property;
    private final String flag;

    Kind(String property, String flag) {
      this.property = property;
      this.flag = flag;
    }

    /** The system property that changes the default. */
    public String property() {
      return property;
    }

    /** The command line's flag. */
    public String flag() {
      return flag;
    }

    private long builtIn(long heap) {
      return switch (this) {
        case IMAGE_BYTES -> heap - heap / 8;
        case PAGES -> Math.min(1_000_000, heap / 256);
        case COMPOSITED_PIXELS -> 10_000_000_000L;
        case METADATA_BYTES -> Math.min(256 << 20, heap / 16);
        case DIRECTORY_DEPTH -> 16;
        case STREAM_BYTES -> 4L << 30; // the largest classic TIFF
        case PIXELS -> 1L << 30;
      };
    }
  }

  /**
   * Has no entry for STREAM_BYTES or PIXELS unless one is given, because their defaults depend on
   * the input.
   */
  private final EnumMap<Kind, Long> values;

  private Limits(EnumMap<Kind, Long> values) {
    this.values = values;
  }

  /**
   * The limits that the system properties give, and otherwise those that suit this JVM's heap.
   *
   * @throws IllegalArgumentException if a property is not an {@linkplain #parseAmount amount}
   */
  public static Limits defaults() {
    long heap = Runtime.getRuntime().maxMemory();
    EnumMap<Kind, Long> values = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      String text = Settings.get(kind.property);
      try {
        if (text != null || (kind != Kind.STREAM_BYTES && kind != Kind.PIXELS)) {
          values.put(kind, text == null ? kind.builtIn(heap) : parseAmount(text));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("-D" + kind.property + ": " + e.getMessage(), e);
      }
    }
    return new Limits(values);
  }

  /**
   * Reads a positive whole number, or one such as 1.5m that ends in k, m or g for powers of 1024.
   */
  public static long parseAmount(String text) {
    Matcher parts =
        Pattern.compile("(?i)0*([0-9]{1,19}(?:\\.[0-9]{1,9}(?=[kmg]))?)([kmg]?)")
            .matcher(text.strip());
    BigDecimal amount = BigDecimal.ZERO;
    if (parts.matches()) {
      int shift = 10 * List.of("", "k", "m", "g").indexOf(parts.group(2).toLowerCase(Locale.ROOT));
      amount = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(1L << shift));
    }
    if (amount.compareTo(BigDecimal.ONE) < 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a positive number such as 500, 64m or 2g");
    }
    return amount.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** The most that is allowed. */
  public long get(Kind kind) {
    Long most = values.get(kind);
    return most != null ? most : kind.builtIn(Runtime.getRuntime().maxMemory());
  }

  /**
   * The limits for a stream that is cached in memory. They differ only in that {@link
   * Kind#STREAM_BYTES} defaults to half the heap.
   */
  public Limits forMemoryCache() {
    return values.containsKey(Kind.STREAM_BYTES)
        ? this
        : with(Kind.STREAM_BYTES, Runtime.getRuntime().maxMemory() / 2);
  }

  /**
   * The limits for a file of {@code length} bytes. They differ only in that the default of {@link
   * Kind#PIXELS} grows with the length.
   */
  public Limits forFileOf(long length) {
    long earned = Math.min(length, Long.MAX_VALUE / 2 / PIXELS_PER_BYTE) * PIXELS_PER_BYTE;
    return values.containsKey(Kind.PIXELS) ? this : with(Kind.PIXELS, get(Kind.PIXELS) + earned);
  }

  /** A copy with one limit changed. */
  public Limits with(Kind kind, long most) {
    if (most < 1) {
      throw new IllegalArgumentException("a limit must be positive");
    }
    EnumMap<Kind, Long> changed = new EnumMap<>(values);
    changed.put(kind, most);
    return new Limits(changed);
  }

  /**
   * Refuses an amount that is over its limit.
   *
   * @param what the subject of the message, such as "page 2"
   */
  public void check(Kind kind, long amount, String what) throws LimitException {
    if (amount > get(kind)) {
      throw new LimitException(
          kind,
          what
              + " needs "
              + amount
              + ", over the "
              + kind
              + " limit of "
              + get(kind)
              + "; raise it with -D"
              + kind.property
              + " or ReadParam.setLimits"
              + (kind == Kind.IMAGE_BYTES ? ", and the heap with -Xmx" : ""));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits limits && values.equals(limits.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return "Limits" + values;
  }
}
