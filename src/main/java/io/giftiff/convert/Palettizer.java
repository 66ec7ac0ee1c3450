package io.giftiff.convert;

import io.giftiff.color.ArgbRows;
import io.giftiff.color.ColorIndex;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import javax.imageio.IIOException;

/** Finds a smaller type that holds an image's colours exactly. */
final class Palettizer {
  private static final int BLACK = 0xff000000;
  private static final int WHITE = 0xffffffff;

  private Palettizer() {}

  /** A composited frame with a palette if 256 colours do, and without alpha if it is opaque. */
  static BufferedImage compact(BufferedImage frame, Limits limits) throws LimitException {
    int[] pixels = ArgbRows.of(frame).readAll();
    int common = -1;
    for (int argb : pixels) {
      common &= argb;
    }
    boolean opaque = common >>> 24 == 0xff;
    ColorIndex palette = ColorIndex.of(pixels, ColorIndex.MOST);
    if (palette == null) {
      return opaque ? Images.flatten(frame, limits) : frame;
    }
    ColorModel colors =
        new IndexColorModel(
            8, palette.size(), palette.toArray(), 0, !opaque, -1, DataBuffer.TYPE_BYTE);
    BufferedImage indexed = Images.create(colors, frame.getWidth(), frame.getHeight(), limits);
    byte[] indexes = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      indexes[i] = (byte) palette.indexOf(pixels[i]);
    }
    return indexed;
  }

  /** An image of black and white at one bit a pixel. Any other would lose its tones. */
  static BufferedImage bilevel(BufferedImage image, Limits limits) throws IIOException {
    BufferedImage bits =
        Images.create(BufferedImage.TYPE_BYTE_BINARY, image.getWidth(), image.getHeight(), limits);
    ArgbRows rows = ArgbRows.of(image);
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      rows.read(y, row, 0);
      for (int x = 0; x < row.length; x++) {
        if (row[x] != BLACK && row[x] != WHITE) {
          throw new IIOException(
              "g3 and g4 compression hold only black and white, and this image has other tones");
        }
        row[x] &= 1;
      }
      bits.getRaster().setPixels(0, y, row.length, 1, row);
    }
    return bits;
  }
}
