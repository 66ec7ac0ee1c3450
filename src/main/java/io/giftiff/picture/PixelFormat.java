package io.giftiff.picture;

import io.giftiff.color.Rgb;
import io.giftiff.color.SampleScale;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one pixel: first those of its colour, then alpha and any other channels.
 *
 * @param bits each channel's depth
 * @param colors how many channels make the colour
 * @param alpha the channel that is alpha, or {@link #NO_ALPHA}
 * @param premultiplied whether the colour has been multiplied by alpha
 * @param palette the ARGB colour of each index; empty for other kinds of colour
 * @param toRgb for a coded colour, changes the samples of a band into RGB in place
 */
public record PixelFormat(
    ColorKind color,
    NumberKind number,
    int[] bits,
    int colors,
    int alpha,
    boolean premultiplied,
    int[] palette,
    @Nullable Consumer<Band> toRgb) {
  public static final int NO_ALPHA = -1;

  /** One bit for each pixel, which is 1 where there is data. */
  public static final PixelFormat MASK = of(ColorKind.GRAY, 1);

  /** Unsigned gray, RGB or CMYK, with no other channel. */
  public static PixelFormat of(ColorKind color, int depth) {
    int[] bits = new int[color == ColorKind.RGB ? 3 : color == ColorKind.CMYK ? 4 : 1];
    Arrays.fill(bits, depth);
    return new PixelFormat(
        color,
        NumberKind.UNSIGNED,
        bits,
        bits.length,
        NO_ALPHA,
        /* premultiplied= */ false,
        new int[0],
        null);
  }

  /** Indexes into ARGB colours. Those past the palette's end are black. */
  public static PixelFormat indexed(int depth, int[] palette) {
    return of(ColorKind.PALETTE, depth).withPalette(palette);
  }

  /** The same with one more channel, which is straight alpha. */
  public PixelFormat withAlpha() {
    int[] more = Arrays.copyOf(bits, channels() + 1);
    more[channels()] = depth();
    return new PixelFormat(
        color, number, more, colors, channels(), /* premultiplied= */ false, palette, toRgb);
  }

  /** The same with other colours for the indexes. */
  public PixelFormat withPalette(int[] argb) {
    int[] whole = Arrays.copyOf(argb, 1 << bits[0]);
    Arrays.fill(whole, Math.min(argb.length, whole.length), whole.length, Rgb.OPAQUE);
    return new PixelFormat(color, number, bits, colors, alpha, premultiplied, whole, toRgb);
  }

  PixelFormat as(ColorKind other) {
    return new PixelFormat(other, number, bits, colors, alpha, premultiplied, palette, null);
  }

  public int channels() {
    return bits.length;
  }

  /** The greatest depth of a channel. */
  public int depth() {
    int depth = 0;
    for (int one : bits) {
      depth = Math.max(depth, one);
    }
    return depth;
  }

  public boolean hasAlphaChannel() {
    return alpha != NO_ALPHA;
  }

  /** Whether a colour of the palette is less than opaque. */
  public boolean hasPaletteAlpha() {
    for (int argb : palette) {
      if (argb >>> 24 != 0xff) {
        return true;
      }
    }
    return false;
  }

  /** Whether every channel is unsigned and of one depth. */
  public boolean isUnsigned(int depth) {
    for (int one : bits) {
      if (one != depth) {
        return false;
      }
    }
    return number == NumberKind.UNSIGNED;
  }

  public boolean isGray() {
    return color == ColorKind.GRAY || color == ColorKind.INVERTED_GRAY;
  }

  /** Whether each pixel is one bit, for black or white. */
  public boolean isBilevel() {
    boolean blackAndWhite =
        isGray()
            || color == ColorKind.PALETTE
                && (palette[0] ^ palette[1]) == 0xffffff
                && (palette[0] == Rgb.OPAQUE || palette[1] == Rgb.OPAQUE);
    return channels() == 1 && isUnsigned(1) && blackAndWhite;
  }

  /** The size of the array element that holds a sample in a {@link Band}. */
  public int sampleBytes() {
    int depth = depth();
    int narrowest =
        switch (number) {
          case UNSIGNED -> Byte.BYTES;
          case SIGNED -> Short.BYTES;
          case FLOAT -> Float.BYTES;
        };
    return Math.max(narrowest, depth <= 8 ? 1 : depth <= 16 ? 2 : depth <= 32 ? 4 : 8);
  }

  /** The memory that a row of so many pixels takes. */
  public long rowBytes(int width) {
    return (long) width * channels() * sampleBytes();
  }

  /** The least that a channel holds. For floats it is 0, which stands for black. */
  double lowest(int channel) {
    return scale(channel).lowest();
  }

  /** The most that a channel holds. For floats it is 1, which stands for white. */
  double highest(int channel) {
    return scale(channel).highest();
  }

  SampleScale scale(int channel) {
    return switch (number) {
      case UNSIGNED -> SampleScale.unsigned(bits[channel]);
      case SIGNED -> SampleScale.signed(bits[channel]);
      case FLOAT -> SampleScale.FLOAT;
    };
  }
}
