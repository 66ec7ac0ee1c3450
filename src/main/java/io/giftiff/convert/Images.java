package io.giftiff.convert;

import io.giftiff.color.ArgbRows;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.write.ImageContent;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageTypeSpecifier;

/** Small steps on whole images. Each new image is allocated within the limits. */
final class Images {
  static final ColorSpace SRGB = ColorSpace.getInstance(ColorSpace.CS_sRGB);

  private static final String SUBJECT = "a working copy of the image";

  private Images() {}

  static ColorSpace gray() {
    return ColorSpace.getInstance(ColorSpace.CS_GRAY);
  }

  /** Whole samples with straight alpha. */
  static ColorModel model(ColorSpace space, boolean alpha, int dataType) {
    return new ComponentColorModel(
        space, alpha, false, alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE, dataType);
  }

  static BufferedImage create(ColorModel colors, int width, int height, Limits limits)
      throws LimitException {
    return Allocation.image(
        new ImageTypeSpecifier(colors, colors.createCompatibleSampleModel(1, 1)),
        width,
        height,
        limits,
        SUBJECT);
  }

  static BufferedImage create(int type, int width, int height, Limits limits)
      throws LimitException {
    return Allocation.image(
        ImageTypeSpecifier.createFromBufferedImageType(type), width, height, limits, SUBJECT);
  }

  /** A blank image of another's type. */
  static BufferedImage like(RenderedImage image, int width, int height, Limits limits)
      throws LimitException {
    return Allocation.image(
        new ImageTypeSpecifier(image.getColorModel(), image.getSampleModel()),
        width,
        height,
        limits,
        SUBJECT);
  }

  /** Some rows of an image, which may be decoded for the purpose. */
  static Raster rows(RenderedImage image, int top, int count) throws IOException {
    Rectangle area = new Rectangle(0, top, image.getWidth(), count);
    return ImageContent.pull(image, area).createChild(0, top, area.width, count, 0, top, null);
  }

  /** An image in memory. */
  static BufferedImage buffer(RenderedImage image) throws IOException {
    return image instanceof BufferedImage buffered
        ? buffered
        : Allocation.image(
            image.getColorModel(),
            (WritableRaster)
                ImageContent.pull(image, new Rectangle(image.getWidth(), image.getHeight())));
  }

  /** Whether an image shows nothing but grays, by its type or by its palette. */
  static boolean isGray(ColorModel colors) {
    if (colors instanceof IndexColorModel palette) {
      return IntStream.range(0, palette.getMapSize())
          .allMatch(
              i ->
                  palette.getRed(i) == palette.getGreen(i)
                      && palette.getRed(i) == palette.getBlue(i));
    }
    return colors.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
  }

  /** The image on white, as 8-bit gray or RGB. */
  static BufferedImage flatten(BufferedImage image, Limits limits) throws LimitException {
    boolean gray = isGray(image.getColorModel());
    int type = gray ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_3BYTE_BGR;
    if (image.getType() == type) {
      return image;
    }
    BufferedImage flat = create(type, image.getWidth(), image.getHeight(), limits);
    byte[] bytes = ((DataBufferByte) flat.getRaster().getDataBuffer()).getData();
    ArgbRows rows = ArgbRows.of(image);
    int[] row = new int[image.getWidth()];
    for (int y = 0, at = 0; y < image.getHeight(); y++) {
      rows.read(y, row, 0);
      for (int argb : row) {
        for (int shift = 0; shift < (gray ? 8 : 24); shift += 8) {
          bytes[at++] = (byte) (255 - ((255 - (argb >> shift & 0xff)) * (argb >>> 24) + 127) / 255);
        }
      }
    }
    return flat;
  }

  /** An image in the middle of a transparent canvas that is no smaller. */
  static BufferedImage centre(RenderedImage image, Dimension size, Limits limits)
      throws LimitException {
    BufferedImage canvas = create(BufferedImage.TYPE_INT_ARGB, size.width, size.height, limits);
    canvas
        .getRaster()
        .setDataElements(
            (size.width - image.getWidth()) / 2,
            (size.height - image.getHeight()) / 2,
            image.getWidth(),
            image.getHeight(),
            ArgbRows.of(image).readAll());
    return canvas;
  }
}
