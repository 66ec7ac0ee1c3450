package io.giftiff.gif.encode;

import io.giftiff.color.ArgbRows;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Syntax;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Region;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import javax.imageio.IIOException;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of an image that a write asks for.
 *
 * @param x the first column that is kept, counted from the image's left edge
 * @param width how many columns are kept
 */
public record SourceArea(int x, int y, int stepX, int stepY, int width, int height) {
  /** Applies the region and subsampling of {@code param} to {@code image}. */
  public static SourceArea of(RenderedImage image, @Nullable ImageWriteParam param)
      throws IIOException {
    Rectangle area =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    Region region = Region.forWriting(area, image.getSampleModel().getNumBands(), param);
    if (region.sourceBands() != null) {
      throw new IllegalArgumentException("a GIF cannot be written from some of an image's bands");
    }
    Rectangle kept = region.destination();
    Syntax.checkSize(kept.width, kept.height);
    return new SourceArea(
        region.source().x - area.x,
        region.source().y - area.y,
        region.stepX(),
        region.stepY(),
        kept.width,
        kept.height);
  }

  /** The kept pixels in a new array, each opaque or transparent. */
  public int[] colors(RenderedImage image) throws IOException {
    ArgbRows rows = ArgbRows.of(image);
    int[] row = new int[rows.width()];
    int[] pixels = new int[width * height];
    for (int line = 0; line < height; line++) {
      Interruption.checkOperation();
      rows.read(y + line * stepY, row, 0);
      for (int column = 0; column < width; column++) {
        pixels[line * width + column] = Rgb.cutAlpha(row[x + column * stepX]);
      }
    }
    return pixels;
  }

  /** The kept samples of an image with one band of bytes. It may be the image's own array. */
  public byte[] samples(RenderedImage image) {
    if (image instanceof BufferedImage buffered
        && buffered.getRaster().getParent() == null
        && buffered.getSampleModel() instanceof ComponentSampleModel layout
        && buffered.getRaster().getDataBuffer() instanceof DataBufferByte buffer
        && width == image.getWidth()
        && height == image.getHeight()
        && layout.getScanlineStride() == width
        && layout.getPixelStride() == 1
        && buffer.getNumBanks() == 1
        && buffer.getData().length == width * height) {
      return buffer.getData();
    }
    byte[] samples = new byte[width * height];
    byte[] row = new byte[(width - 1) * stepX + 1];
    for (int line = 0; line < height; line++) {
      Rectangle strip =
          new Rectangle(image.getMinX() + x, image.getMinY() + y + line * stepY, row.length, 1);
      Raster raster =
          image instanceof BufferedImage buffered ? buffered.getRaster() : image.getData(strip);
      raster.getDataElements(strip.x, strip.y, strip.width, 1, row);
      for (int column = 0; column < width; column++) {
        samples[line * width + column] = row[column * stepX];
      }
    }
    return samples;
  }
}
