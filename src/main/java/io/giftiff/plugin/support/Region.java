package io.giftiff.plugin.support;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import javax.imageio.ImageReadParam;
import org.jspecify.annotations.Nullable;

/**
 * Which of an image's pixels and bands a read asks for, and where they go.
 *
 * @param source from the first pixel that is kept, the subsampling offset applied
 */
public record Region(
    Rectangle source,
    int stepX,
    int stepY,
    Rectangle destination,
    int @Nullable [] sourceBands,
    int @Nullable [] destinationBands) {

  /**
   * Applies a param to an image's size.
   *
   * @param into the image that will be written to, if it exists yet
   * @throws IllegalArgumentException if no pixel is left
   */
  public static Region of(
      @Nullable ImageReadParam param, int width, int height, @Nullable BufferedImage into) {
    Rectangle source = new Rectangle();
    Rectangle destination = new Rectangle();
    PluginReader.regions(param, width, height, into, source, destination);
    return param == null
        ? new Region(source, 1, 1, destination, null, null)
        : new Region(
            source,
            param.getSourceXSubsampling(),
            param.getSourceYSubsampling(),
            destination,
            param.getSourceBands(),
            param.getDestinationBands());
  }

  /** Whether every pixel and band of the source rectangle is kept, in its order. */
  public boolean isPlainCopy() {
    return stepX == 1 && stepY == 1 && sourceBands == null && destinationBands == null;
  }

  /** The kept pixels of an area, as a rectangle of the destination; empty if there are none. */
  public Rectangle destinationOf(Rectangle area) {
    int left = keptBefore(area.x, source.x, stepX, destination.width);
    int top = keptBefore(area.y, source.y, stepY, destination.height);
    int right = keptBefore((long) area.x + area.width, source.x, stepX, destination.width);
    int bottom = keptBefore((long) area.y + area.height, source.y, stepY, destination.height);
    return new Rectangle(destination.x + left, destination.y + top, right - left, bottom - top);
  }

  private static int keptBefore(long edge, int first, int step, int count) {
    return (int) Math.min(count, (Math.max(0, edge - first) + step - 1) / step);
  }

  /** Copies the kept samples of a raster, whose bounds are in the source's coordinates. */
  public void place(Raster part, WritableRaster target) {
    Rectangle to = destinationOf(part.getBounds());
    if (to.isEmpty()) {
      return;
    }
    int fromX = source.x + (to.x - destination.x) * stepX;
    int span = (to.width - 1) * stepX + 1;
    int bands = sourceBands == null ? part.getNumBands() : sourceBands.length;
    double[] row = new double[span]; // exact for every sample type
    for (int y = to.y; y < to.y + to.height; y++) {
      int fromY = source.y + (y - destination.y) * stepY;
      for (int band = 0; band < bands; band++) {
        part.getSamples(fromX, fromY, span, 1, sourceBands == null ? band : sourceBands[band], row);
        for (int x = 1; stepX > 1 && x < to.width; x++) {
          row[x] = row[x * stepX];
        }
        target.setSamples(
            to.x, y, to.width, 1, destinationBands == null ? band : destinationBands[band], row);
      }
    }
  }
}
