package io.giftiff.plugin.support;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.util.Locale;

/** Enforces {@link Limits}, and works out the defaults that depend on the input. */
public final class LimitChecks {
  /** A sparse map of empty 1024 by 1024 tiles lists each of them in 8 bytes. */
  private static final long PIXELS_PER_BYTE = 1024 * 1024 / 8;

  private LimitChecks() {}

  /**
   * Refuses an {@code amount} that is over the limit of its {@code kind}.
   *
   * @param what the subject of the message, such as "page 2"
   */
  public static void check(Limits limits, Limits.Kind kind, long amount, String what)
      throws LimitException {
    if (amount > limits.get(kind)) {
      throw new LimitException(
          kind,
          what
              + " needs "
              + amount
              + ", over the "
              + kind
              + " limit of "
              + limits.get(kind)
              + "; raise it with -D"
              + kind.property()
              + " or ReadParam.setLimits"
              + (kind == Limits.Kind.IMAGE_BYTES ? ", and the heap with -Xmx" : ""));
    }
  }

  /** The command line's flag for {@code kind}. */
  public static String flag(Limits.Kind kind) {
    return "--max-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The {@code limits} for a stream that is cached in memory, where the default is half the heap.
   */
  static Limits forMemoryCache(Limits limits) {
    return withDefault(limits, Limits.Kind.STREAM_BYTES, Runtime.getRuntime().maxMemory() / 2);
  }

  /** The {@code limits} for a file of {@code length} bytes, which raise the default for pixels. */
  static Limits forFileOf(Limits limits, long length) {
    long earned = Math.min(length, Long.MAX_VALUE / 2 / PIXELS_PER_BYTE) * PIXELS_PER_BYTE;
    return withDefault(limits, Limits.Kind.PIXELS, limits.get(Limits.Kind.PIXELS) + earned);
  }

  private static Limits withDefault(Limits limits, Limits.Kind kind, long most) {
    // Setting a limit to its own value changes the limits only if it was not set before.
    boolean isSet = limits.equals(limits.with(kind, limits.get(kind)));
    return isSet ? limits : limits.with(kind, most);
  }
}
