package io.giftiff.format.png;

import io.giftiff.color.ChangedArea;
import io.giftiff.color.ColorIndex;
import io.giftiff.picture.Band;
import io.giftiff.picture.PixelFormat;
import io.giftiff.plugin.LimitException;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of an animated PNG's canvas that one frame draws.
 *
 * @param pixels ARGB, row by row
 * @param blends whether they are laid over the canvas, and do not replace it
 */
record FramePatch(Rectangle area, int[] pixels, boolean blends) {
  /** A patch has few colours if this many of its pixels fit a palette. */
  private static final int SAMPLED_PIXELS = 401;

  /**
   * The ways to get from the canvas {@code before} to {@code after}, whose rows have {@code width}
   * pixels. The first replaces the area that changes. A second, if any, leaves the unchanged pixels
   * in that area transparent.
   *
   * @param before null for the first frame, which must cover the canvas
   */
  static List<FramePatch> between(int @Nullable [] before, int[] after, int width) {
    if (before == null) {
      return List.of(
          new FramePatch(new Rectangle(width, after.length / width), after, /* blends= */ false));
    }
    Rectangle changed = ChangedArea.between(before, after, width);
    Rectangle area = changed.isEmpty() ? new Rectangle(1, 1) : changed;
    int[] whole = new int[area.width * area.height];
    int[] sparse = new int[whole.length];
    int unchanged = 0;
    boolean opaque = true;
    for (int y = 0, to = 0; y < area.height; y++) {
      for (int at = (area.y + y) * width + area.x, end = at + area.width; at < end; at++, to++) {
        whole[to] = after[at];
        if (after[at] == before[at]) {
          unchanged++;
        } else {
          sparse[to] = after[at];
          opaque &= after[at] >>> 24 == 0xff;
        }
      }
    }
    FramePatch replacing = new FramePatch(area, whole, /* blends= */ false);
    // A few scattered holes would only spoil the row filters.
    return opaque && unchanged > whole.length / 4
        ? List.of(replacing, new FramePatch(area, sparse, /* blends= */ true))
        : List.of(replacing);
  }

  /**
   * The pixels as RGB with alpha. If they have few colours, as on a screen or in a GIF, a second
   * band has the same bytes as if they were indexes, which no row filter is applied to.
   */
  List<Band> asRgba() throws LimitException {
    Band band = Band.blank(AnimationWriter.RGBA, area.width, area.height);
    IntBuffer samples = ByteBuffer.wrap(band.bytes()).asIntBuffer();
    for (int pixel : pixels) {
      samples.put(Integer.rotateLeft(pixel, Byte.SIZE));
    }
    int[] sample = new int[SAMPLED_PIXELS];
    Arrays.setAll(sample, i -> pixels[(int) ((long) i * pixels.length / SAMPLED_PIXELS)]);
    if (ColorIndex.of(sample, ColorIndex.MOST) == null) {
      return List.of(band);
    }
    PixelFormat bytes = PixelFormat.indexed(Byte.SIZE, new int[ColorIndex.MOST]);
    return List.of(band, new Band(bytes, band.rowLength(), area.height, band.bytes()));
  }

  /** The pixels as indexes into {@code palette}, which gains their colours; null if it is full. */
  @Nullable Band asIndexes(ColorIndex palette) throws LimitException {
    byte[] indexes = new byte[pixels.length];
    for (int at = 0; at < pixels.length; at++) {
      int index = palette.add(pixels[at]);
      if (index == ColorIndex.ABSENT) {
        return null;
      }
      indexes[at] = (byte) index;
    }
    return new Band(
        PixelFormat.indexed(Byte.SIZE, palette.toArray()), area.width, area.height, indexes);
  }
}
