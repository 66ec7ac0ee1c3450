package io.giftiff.gif.block;

import io.giftiff.color.Rgb;
import java.util.Arrays;

/**
 * A global or local colour table.
 *
 * @param colors opaque ARGB; 2, 4, 8 and so on up to 256 of them
 */
public record ColorTable(int[] colors, boolean sorted) {
  /** For a file with no table: black and white, as section 11 advises, and then grays. */
  static final ColorTable FALLBACK = of(fallbackColors());

  private static int[] fallbackColors() {
    int[] colors = new int[256];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = i == 1 ? 0xffffff : i * 0x010101;
    }
    return colors;
  }

  /** The smallest table that begins with {@code colors}. Their alpha is dropped. */
  public static ColorTable of(int[] colors) {
    int[] padded = Arrays.copyOf(colors, 1 << bitsFor(colors.length));
    for (int i = 0; i < padded.length; i++) {
      padded[i] |= Rgb.OPAQUE;
    }
    return new ColorTable(padded, false);
  }

  /** The bits needed for {@code count} different indexes; at least 1. */
  public static int bitsFor(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, count) - 1);
  }

  public int size() {
    return colors.length;
  }

  public int bits() {
    return bitsFor(colors.length);
  }

  /** The colours of the first {@code count} indexes. Those past the table's end are black. */
  public int[] padded(int count) {
    int[] padded = Arrays.copyOf(colors, count);
    Arrays.fill(padded, Math.min(count, colors.length), count, Rgb.OPAQUE);
    return padded;
  }
}
