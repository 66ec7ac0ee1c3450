package io.giftiff.jdk;

import io.giftiff.testing.Pictures;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageTypeSpecifier;

/** The types of image that programs hand to a writer. */
enum Types {
  INT_RGB(standard(BufferedImage.TYPE_INT_RGB)),
  INT_BGR(standard(BufferedImage.TYPE_INT_BGR)),
  INT_ARGB(standard(BufferedImage.TYPE_INT_ARGB)),
  INT_ARGB_PRE(standard(BufferedImage.TYPE_INT_ARGB_PRE)),
  BGR(standard(BufferedImage.TYPE_3BYTE_BGR)),
  ABGR(standard(BufferedImage.TYPE_4BYTE_ABGR)),
  RGB_565(standard(BufferedImage.TYPE_USHORT_565_RGB)),
  GRAY(standard(BufferedImage.TYPE_BYTE_GRAY)),
  GRAY_16(standard(BufferedImage.TYPE_USHORT_GRAY)),
  BINARY(standard(BufferedImage.TYPE_BYTE_BINARY)),
  INDEXED(standard(BufferedImage.TYPE_BYTE_INDEXED)),
  WHITE_FIRST(indexed(1, -1, 0xffffff, 0)),
  TWO_COLORS(indexed(1, -1, 0xff0000, 0x0000ff)),
  SIXTEEN_COLORS(indexed(4, -1, new Random(4).ints(16).toArray())),
  CLEAR_INDEX(indexed(8, 7, new Random(8).ints(256).toArray())),
  GRAY_2(ImageTypeSpecifier.createGrayscale(2, DataBuffer.TYPE_BYTE, false)),
  LINEAR_RGB(components(ColorSpace.CS_LINEAR_RGB, DataBuffer.TYPE_BYTE)),
  GRAY_ALPHA(withAlpha(ColorSpace.getInstance(ColorSpace.CS_GRAY), DataBuffer.TYPE_BYTE)),
  SIGNED_16(components(ColorSpace.CS_GRAY, DataBuffer.TYPE_SHORT)),
  INT_32(components(ColorSpace.CS_GRAY, DataBuffer.TYPE_INT)),
  FLOAT(components(ColorSpace.CS_GRAY, DataBuffer.TYPE_FLOAT)),
  DOUBLE(components(ColorSpace.CS_GRAY, DataBuffer.TYPE_DOUBLE)),
  RGB_16(components(ColorSpace.CS_sRGB, DataBuffer.TYPE_USHORT)),
  RGBA_16(withAlpha(ColorSpace.getInstance(ColorSpace.CS_sRGB), DataBuffer.TYPE_USHORT)),
  RGB_FLOAT(components(ColorSpace.CS_sRGB, DataBuffer.TYPE_FLOAT)),
  BANDED(
      ImageTypeSpecifier.createBanded(
          ColorSpace.getInstance(ColorSpace.CS_sRGB),
          new int[] {0, 1, 2},
          new int[3],
          DataBuffer.TYPE_BYTE,
          false,
          false)),
  CMYK(Pictures.components(space(ColorSpace.TYPE_CMYK, 4), DataBuffer.TYPE_BYTE)),
  TWO_BANDS(Pictures.components(space(ColorSpace.TYPE_2CLR, 2), DataBuffer.TYPE_FLOAT)),
  THREE_BANDS(Pictures.components(space(ColorSpace.TYPE_3CLR, 3), DataBuffer.TYPE_USHORT)),
  SIX_BANDS(Pictures.components(space(ColorSpace.TYPE_6CLR, 6), DataBuffer.TYPE_USHORT));

  static final int WIDTH = 37;
  static final int HEIGHT = 41;

  final ImageTypeSpecifier type;

  Types(ImageTypeSpecifier type) {
    this.type = type;
  }

  BufferedImage noise() {
    return Pictures.noise(type, WIDTH, HEIGHT);
  }

  /** Few enough colours for any GIF writer to keep them all. */
  BufferedImage fewColors() {
    BufferedImage image = noise();
    WritableRaster raster = image.getRaster();
    for (int y = 2; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        raster.setDataElements(x, y, raster.getDataElements((x + y) % WIDTH, y % 2, null));
      }
    }
    return image;
  }

  private static ImageTypeSpecifier indexed(int bits, int transparent, int... colors) {
    ColorModel model =
        new IndexColorModel(
            bits, colors.length, colors, 0, false, transparent, DataBuffer.TYPE_BYTE);
    return new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
  }

  private static ImageTypeSpecifier standard(int type) {
    return ImageTypeSpecifier.createFromBufferedImageType(type);
  }

  private static ImageTypeSpecifier components(int space, int dataType) {
    return Pictures.components(ColorSpace.getInstance(space), dataType);
  }

  private static ImageTypeSpecifier withAlpha(ColorSpace space, int dataType) {
    ColorModel model =
        new ComponentColorModel(space, true, false, Transparency.TRANSLUCENT, dataType);
    return new ImageTypeSpecifier(model, model.createCompatibleSampleModel(1, 1));
  }

  /** A space without a profile, as map and microscope libraries define for their bands. */
  private static ColorSpace space(int type, int bands) {
    return new ColorSpace(type, bands) {
      private static final long serialVersionUID = 1;

      @Override
      public float[] toRGB(float[] values) {
        return Arrays.copyOf(values, 3);
      }

      @Override
      public float[] fromRGB(float[] rgb) {
        return Arrays.copyOf(rgb, bands);
      }

      @Override
      public float[] toCIEXYZ(float[] values) {
        return toRGB(values);
      }

      @Override
      public float[] fromCIEXYZ(float[] xyz) {
        return fromRGB(xyz);
      }
    };
  }
}
