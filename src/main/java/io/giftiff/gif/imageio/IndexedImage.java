package io.giftiff.gif.imageio;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.ColorReducer;
import io.giftiff.color.Dithering;
import io.giftiff.color.Rgb;
import io.giftiff.gif.GifWriteParam;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.encode.SourceArea;
import io.giftiff.lzw.codes.Words;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An image as a GIF stores it.
 *
 * @param indexes row after row; never changed, since the array may be the caller's
 * @param transparent an index, or {@link Control#OPAQUE}
 */
record IndexedImage(byte[] indexes, ColorTable table, int transparent) {
  /** Readers return an image of 8 bits a pixel only for a table of more than 16 colours. */
  private static final int SMALLEST_BYTE_TABLE = 32;

  /** Keeps the image's own indexes where it can, and otherwise finds a palette. */
  static IndexedImage of(
      RenderedImage image, SourceArea area, GifWriteParam options, GifImageMetadata metadata)
      throws IOException {
    int[] palette = ownPalette(image.getColorModel(), image.getSampleModel());
    if (palette != null && palette.length <= options.getColors()) {
      return withOwnIndexes(area.samples(image), palette, image.getColorModel(), metadata);
    }
    int[] pixels = area.colors(image);
    Dithering dithering = Dithering.valueOf(options.getDither().name());
    ColorIndex colors =
        new ColorReducer(area.width(), options.getColors(), dithering).reduceStill(pixels);
    byte[] indexes = new byte[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      indexes[i] = (byte) colors.indexOf(pixels[i]);
    }
    return new IndexedImage(indexes, ColorTable.of(colors.toArray()), colors.indexOf(Rgb.CLEAR));
  }

  /** The ARGB colours of a type whose samples can be written as they are, or else null. */
  static int @Nullable [] ownPalette(@Nullable ColorModel model, SampleModel layout) {
    if (model == null
        || layout.getNumBands() != 1
        || layout.getTransferType() != DataBuffer.TYPE_BYTE) {
      return null;
    }
    if (model instanceof IndexColorModel indexed) {
      int[] palette = new int[indexed.getMapSize()];
      indexed.getRGBs(palette);
      return Arrays.copyOf(palette, Math.min(palette.length, ColorIndex.MOST));
    }
    boolean gray =
        model.getClass() == ComponentColorModel.class
            && model.getColorSpace().getType() == ColorSpace.TYPE_GRAY
            && model.getComponentSize(0) == Byte.SIZE;
    return gray
        ? IntStream.range(0, 256).map(level -> Rgb.of(level, level, level)).toArray()
        : null;
  }

  /** The first index that is transparent, or {@link Control#OPAQUE}. */
  static int firstTransparent(int[] palette) {
    for (int i = 0; i < palette.length; i++) {
      if (Rgb.cutAlpha(palette[i]) == Rgb.CLEAR) {
        return i;
      }
    }
    return Control.OPAQUE;
  }

  /**
   * As in the JDK, a table in the metadata gives the indexes their meaning, together with the
   * metadata's transparent index. Without one, an indexed image's own palette says what is
   * transparent.
   */
  private static IndexedImage withOwnIndexes(
      byte[] samples, int[] palette, ColorModel model, GifImageMetadata metadata) {
    int transparent = firstTransparent(palette);
    byte[] indexes = transparent < 0 ? samples : withOneTransparent(samples, palette, transparent);
    ColorTable given = metadata.descriptor().table();
    if (metadata.control().transparent()
        && (given != null || !(model instanceof IndexColorModel))) {
      transparent = metadata.control().index();
    }
    ColorTable table = given != null ? given : withoutPadding(palette);
    if (table.size() < ColorIndex.MOST) {
      int highest = Math.max(transparent, Words.union(indexes, 0, indexes.length));
      if (highest >= table.size()) {
        table = new ColorTable(table.padded(1 << ColorTable.bitsFor(highest + 1)), table.sorted());
      }
    }
    return new IndexedImage(indexes, table, transparent);
  }

  /** Readers pad a palette to 256 with black. Leaving that out makes the codes narrower. */
  private static ColorTable withoutPadding(int[] palette) {
    int size = palette.length;
    while (size > SMALLEST_BYTE_TABLE && palette[size - 1] == Rgb.OPAQUE) {
      size--;
    }
    return ColorTable.of(Arrays.copyOf(palette, size));
  }

  private static byte[] withOneTransparent(byte[] samples, int[] palette, int transparent) {
    if (firstTransparent(Arrays.copyOfRange(palette, transparent + 1, palette.length)) < 0) {
      return samples;
    }
    byte[] indexes = samples.clone();
    for (int i = 0; i < indexes.length; i++) {
      int index = indexes[i] & 0xff;
      if (index < palette.length && Rgb.cutAlpha(palette[index]) == Rgb.CLEAR) {
        indexes[i] = (byte) transparent;
      }
    }
    return indexes;
  }
}
