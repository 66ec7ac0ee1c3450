package io.giftiff.gif.encode;

import io.giftiff.color.ChangedArea;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.plugin.support.Interruption;
import java.awt.Rectangle;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The rectangle that changes one canvas into the next. Each pixel is of one of three kinds: opaque
 * ARGB must be drawn; one that {@linkplain #isOptional is optional} is there already, so it may be
 * drawn or be transparent; a transparent one must be transparent.
 *
 * @param required the colours that must be drawn
 * @param cost a rough measure of its encoded size, to compare with others
 */
record Patch(Rectangle area, int[] pixels, int[] required, long cost) {
  /** The alpha that marks an optional pixel. */
  private static final int OPTIONAL = 0x01000000;

  static boolean isRequired(int pixel) {
    return (pixel & Rgb.OPAQUE) == Rgb.OPAQUE;
  }

  static boolean isOptional(int pixel) {
    return (pixel & Rgb.OPAQUE) == OPTIONAL;
  }

  /** The colour of a pixel that is not transparent. */
  static int color(int pixel) {
    return pixel | Rgb.OPAQUE;
  }

  /** The smallest rectangle with every pixel that becomes transparent, if there is any. */
  static Rectangle vanishing(int[] before, int[] after, int width) {
    Rectangle area = ChangedArea.nowhere();
    for (int start = 0; start < after.length; start += width) {
      int left = width;
      int right = 0;
      for (int x = 0; x < width; x++) {
        if (after[start + x] == Rgb.CLEAR && before[start + x] != Rgb.CLEAR) {
          left = Math.min(left, x);
          right = x + 1;
        }
      }
      if (right > 0) {
        area.add(new Rectangle(left, start / width, right - left, 1));
      }
    }
    return area;
  }

  /**
   * The patch for an area that holds every difference. Null if no frame can draw it: a pixel would
   * have to become transparent, or there are too many colours.
   */
  static @Nullable Patch between(int[] before, int[] after, int width, Rectangle changed)
      throws IOException {
    Rectangle area = changed.isEmpty() ? new Rectangle(1, 1) : changed;
    int[] pixels = new int[area.width * area.height];
    ColorIndex required = new ColorIndex();
    long edges = 0;
    int lastDrawn = Rgb.CLEAR;
    for (int y = 0, to = 0; y < area.height; y++) {
      Interruption.checkOperation();
      for (int at = (area.y + y) * width + area.x, end = at + area.width; at < end; at++) {
        int color = after[at];
        boolean drawn = color != before[at];
        pixels[to++] = drawn || color == Rgb.CLEAR ? color : color & ~Rgb.OPAQUE | OPTIONAL;
        if (drawn
            && (color == Rgb.CLEAR
                || color != lastDrawn && required.add(color) == ColorIndex.ABSENT)) {
          return null;
        }
        edges += (drawn ? color : Rgb.CLEAR) == lastDrawn ? 0 : 1;
        lastDrawn = drawn ? color : Rgb.CLEAR;
      }
    }
    Patch patch =
        new Patch(area, pixels, required.toArray(), edges + (long) Math.sqrt(pixels.length));
    return required.size() < ColorIndex.MOST || patch.isOpaqueIn(required) ? patch : null;
  }

  /** Whether it can be drawn from {@code palette} with no transparent index. */
  boolean isOpaqueIn(ColorIndex palette) {
    for (int pixel : pixels) {
      if (pixel == Rgb.CLEAR || palette.indexOf(color(pixel)) == ColorIndex.ABSENT) {
        return false;
      }
    }
    return true;
  }
}
