package io.giftiff.tiff.pixel;

import io.giftiff.color.Rgb;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.TiffRule;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ColorMap tag to an IndexColorModel and back. */
public final class Palettes {
  private Palettes() {}

  /** A page's palette, or null if it has none that can be used. */
  public static @Nullable IndexColorModel read(Directory directory, Samples samples)
      throws IOException {
    int depth = samples.bits()[0];
    if (depth > 16 || samples.format() != NumberKind.UNSIGNED || depth != samples.depth()) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "a palette with such indices");
    }
    long[] map = directory.integers(Tags.COLOR_MAP, 3L << 16);
    int given = map.length / 3;
    if (given == 0) {
      directory.report(
          TiffRule.NO_COLOR_MAP,
          Tags.COLOR_MAP,
          "a palette page has no ColorMap, and is read as gray");
      return null;
    }
    if (map.length != 3 << depth) {
      directory.report(
          TiffRule.FIELD_COUNT,
          Tags.COLOR_MAP,
          "ColorMap has " + map.length + " values, not " + (3 << depth));
    }
    if (isEightBit(map)) {
      directory.report(
          TiffRule.COLOR_MAP_8_BIT,
          Tags.COLOR_MAP,
          "ColorMap's values stay below 256, and are read as 8-bit");
    }
    // Java takes a model of fewer than 8 bits to mean that pixels share bytes.
    int bits = Storage.isPacked(samples) ? depth : depth <= 8 ? 8 : 16;
    int size = 1 << (bits == 16 ? depth : bits);
    return model(bits, colors(map, size, 1 << depth));
  }

  private static boolean isEightBit(long[] map) {
    long brightest = Arrays.stream(map).max().orElse(0);
    return brightest > 0 && brightest < 256;
  }

  /**
   * A list of {@code size} ARGB colours: at most {@code used} from the ColorMap {@code map}, and
   * then black.
   */
  private static int[] colors(long[] map, int size, int used) {
    int given = map.length / 3;
    int shift = isEightBit(map) ? 0 : Byte.SIZE;
    int[] argb = new int[size];
    Arrays.fill(argb, Rgb.OPAQUE);
    for (int i = 0; i < Math.min(given, used); i++) {
      for (int channel = 0; channel < 3; channel++) {
        argb[i] |= (int) (map[channel * given + i] >> shift & 0xff) << Byte.SIZE * (2 - channel);
      }
    }
    return argb;
  }

  /** The ARGB colours in the ColorMap {@code map}, for indexes of up to 16 bits. */
  public static int[] colors(Field map) {
    int size = map.count() / 3;
    return size > 1 << Short.SIZE ? new int[0] : colors(map.integers(), size, size);
  }

  /** The opaque colours {@code argb}, for indexes that take {@code bits} in a raster. */
  static IndexColorModel model(int bits, int[] argb) {
    int type = bits > Byte.SIZE ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
    return new IndexColorModel(bits, argb.length, argb, 0, /* hasalpha= */ false, -1, type);
  }

  /** The ARGB colours of {@code palette}. */
  public static int[] colors(IndexColorModel palette) {
    int[] argb = new int[palette.getMapSize()];
    palette.getRGBs(argb);
    return argb;
  }

  /** The ColorMap for {@code argb}, which has a colour for every index. */
  public static Field write(int[] argb) {
    int[] map = new int[3 * argb.length];
    for (int i = 0; i < argb.length; i++) {
      map[i] = Rgb.red(argb[i]) * 0x101;
      map[argb.length + i] = Rgb.green(argb[i]) * 0x101;
      map[2 * argb.length + i] = Rgb.blue(argb[i]) * 0x101;
    }
    return Field.ofShorts(Tags.COLOR_MAP, map);
  }

  /** Whether two ColorMaps differ at most in the low bytes, which Java's palettes do not keep. */
  public static boolean agree(Field one, Field other) {
    return one.type() == other.type()
        && one.count() == other.count()
        && IntStream.range(0, one.count()).allMatch(i -> one.word(i) >> 8 == other.word(i) >> 8);
  }

  /** A palette of evenly spaced grays for {@code depth} bits, from black up. */
  static IndexColorModel ramp(int depth) {
    byte[] levels = new byte[1 << depth];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) (255 * i / (levels.length - 1));
    }
    return new IndexColorModel(depth, levels.length, levels, levels, levels);
  }

  /**
   * BLACK_IS_ZERO or WHITE_IS_ZERO if {@code palette} is a gray ramp of up to 4 bits, or PALETTE.
   */
  public static Photometric classify(IndexColorModel palette, int depth) {
    int size = 1 << depth;
    if (depth > 4 || palette.getMapSize() != size) {
      return Photometric.PALETTE;
    }
    int[] colors = colors(palette);
    int[] ramp = colors(ramp(depth));
    boolean rises = true;
    boolean falls = true;
    for (int i = 0; i < size; i++) {
      rises &= colors[i] == ramp[i];
      falls &= colors[i] == ramp[size - 1 - i];
    }
    return rises
        ? Photometric.BLACK_IS_ZERO
        : falls ? Photometric.WHITE_IS_ZERO : Photometric.PALETTE;
  }
}
