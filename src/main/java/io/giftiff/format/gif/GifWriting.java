package io.giftiff.format.gif;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Dithering;
import io.giftiff.gif.Dither;
import io.giftiff.gif.encode.CanvasOptions;
import io.giftiff.plugin.Parallelism;
import java.awt.Dimension;
import java.util.function.BiConsumer;
import org.apache.commons.io.function.IOUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The options of the GIF sink.
 *
 * @param maxBytes the most that the file may take; 0 for no limit
 * @param mayCopy whether the frames' pixels are sure to come as they are stored
 * @param blends whether a resize, if it changes their size, gives them new colours
 * @param unblended makes the same GIF of an input's bytes by the nearest pixel; null if the filter
 *     is not ours to choose
 * @param fitted hears the bytes and the lossy level of a file that was fitted to {@code maxBytes}
 */
public record GifWriting(
    int colors,
    Dither dither,
    boolean interlaced,
    boolean fullFrames,
    int lossy,
    long maxBytes,
    boolean mayCopy,
    boolean blends,
    @Nullable IOUnaryOperator<byte[]> unblended,
    BiConsumer<Long, Integer> fitted) {
  /** The encoder keeps several canvases of four bytes a pixel, and the retimer two frames. */
  private static final int PLAIN_BYTES_PER_PIXEL = 32;

  /** The lossy encoder also keeps the frames that it looks ahead to. */
  private static final int LOSSY_BYTES_PER_PIXEL = 48;

  /** An animation has more frames on their way through the encoders. */
  private static final int ANIMATION_BYTES_PER_PIXEL = 16;

  /** The memory for the encoders on a {@code canvas}, which is {@code animated} or not. */
  long workingBytes(Dimension canvas, boolean animated) {
    // A budget runs one encoder at a time. Without one, a lossy encoder runs beside the plain one.
    long plainBytes =
        maxBytes > 0 ? 0 : PLAIN_BYTES_PER_PIXEL * (long) canvas.width * canvas.height;
    return plainBytes + (mayBeLossy() ? lossyBytes(canvas, animated) : 0);
  }

  /** The same for the lossy encoder alone. */
  static long lossyBytes(Dimension canvas, boolean animated) {
    return (LOSSY_BYTES_PER_PIXEL + (animated ? ANIMATION_BYTES_PER_PIXEL : 0))
        * (long) canvas.width
        * canvas.height;
  }

  /** Whether the lossy encoder is asked for, or may be needed. */
  boolean mayBeLossy() {
    return lossy > 0 || maxBytes > 0;
  }

  /**
   * Whether a GIF's frames may be copied. A copy that is to become smaller goes to the optimizer,
   * which knows only the default dither.
   */
  boolean keepsFrames() {
    return mayCopy && isLikeOptimizer() && (!mayBeLossy() || dither == Dither.FLOYD_STEINBERG);
  }

  /** Whether the optimizer, which builds frames in its own way, would respect these options. */
  boolean isLikeOptimizer() {
    return colors == ColorIndex.MOST && !interlaced && !fullFrames;
  }

  CanvasOptions canvases(int level, Parallelism parallelism) {
    return new CanvasOptions(
        level,
        colors,
        Dithering.valueOf(dither.name()),
        interlaced,
        fullFrames,
        CanvasOptions.ANY_ERROR,
        parallelism);
  }
}
