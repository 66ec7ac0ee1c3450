package io.giftiff.plugin;

import io.giftiff.text.Amounts;
import java.io.Serializable;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/**
 * How much a file may ask for. Limits are checked before the memory or time is spent. Values are
 * immutable.
 */
public final class Limits implements Serializable {
  private static final long serialVersionUID = 1;

  /** One thing that is limited. */
  public enum Kind {
    /** Bytes of one decoded image, or of the buffers that decoding it takes. */
    IMAGE_BYTES("giftiff.maxImageBytes"),
    /** Pages or frames in a file. */
    PAGES("giftiff.maxPages"),
    /** Canvas pixels, summed over the frames of an animation that is composited. */
    COMPOSITED_PIXELS("giftiff.maxCompositedPixels"),
    /** Bytes of one page's or frame's metadata. */
    METADATA_BYTES("giftiff.maxMetadataBytes"),
    /** How deeply TIFF directories nest. */
    DIRECTORY_DEPTH("giftiff.maxDirectoryDepth"),
    /** Bytes that are cached of a stream whose length is not known, such as an upload. */
    STREAM_BYTES("giftiff.maxStreamBytes"),
    /**
     * Pixels of one file that is converted, verified or optimized. A pixel counts once for each 8
     * bytes that it has.
     */
    PIXELS("giftiff.maxPixels");

    private final String property;

    Kind(String property) {
      this.property = property;
    }

    /** The system property that changes the default. */
    public String property() {
      return property;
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
   * @throws IllegalArgumentException if a property is not a positive number such as 500, 64m or 2g
   */
  public static Limits defaults() {
    long heap = Runtime.getRuntime().maxMemory();
    EnumMap<Kind, Long> values = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      String text = Settings.get(kind.property);
      try {
        if (text != null || (kind != Kind.STREAM_BYTES && kind != Kind.PIXELS)) {
          values.put(kind, text == null ? kind.builtIn(heap) : Amounts.parse(text));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("-D" + kind.property + ": " + e.getMessage(), e);
      }
    }
    return new Limits(values);
  }

  /** The most that is allowed. */
  public long get(Kind kind) {
    Long most = values.get(kind);
    return most != null ? most : kind.builtIn(Runtime.getRuntime().maxMemory());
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
