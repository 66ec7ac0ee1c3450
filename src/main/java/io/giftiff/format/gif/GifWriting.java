package io.giftiff.format.gif;

import io.giftiff.color.ColorIndex;
import io.giftiff.gif.Dither;

/**
 * The options of the GIF sink.
 *
 * @param maxBytes the most that the file may take; 0 for no limit
 * @param mayCopy whether the frames' pixels are sure to come as they are stored
 */
public record GifWriting(
    int colors,
    Dither dither,
    boolean interlaced,
    int lossy,
    long maxBytes,
    Timing timing,
    boolean mayCopy) {
  /** Whether the lossy encoder is asked for, or may be needed. */
  boolean mayBeLossy() {
    return lossy > 0 || maxBytes > 0;
  }

  /**
   * Whether a GIF's frames may be copied. A copy that is over its budget goes to the optimizer,
   * which knows only the default dither.
   */
  boolean changesOnlyTiming() {
    return mayCopy
        && colors == ColorIndex.MOST
        && !interlaced
        && lossy == 0
        && (maxBytes == 0 || dither == Dither.FLOYD_STEINBERG);
  }
}
