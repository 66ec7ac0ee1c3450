package io.giftiff.plugin.support;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Objects;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageWriteParam;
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

  /** Every pixel and band of {@code area}, to a destination at 0, 0. */
  public static Region whole(Rectangle area) {
    return new Region(area, 1, 1, new Rectangle(area.getSize()), null, null);
  }

  /**
   * Applies a write param to an image's bounds.
   *
   * @throws IllegalArgumentException if no pixel is left, or a band does not exist
   */
  public static Region forWriting(Rectangle bounds, int bands, @Nullable ImageWriteParam param) {
    if (param == null) {
      return whole(bounds);
    }
    Rectangle source = sourceForWriting(bounds, param);
    int[] chosen = param.getSourceBands();
    if (source.isEmpty()
        || chosen != null && Arrays.stream(chosen).anyMatch(band -> band >= bands)) {
      throw new IllegalArgumentException(
          "the param selects no pixel, or a band that the image lacks");
    }
    int stepX = param.getSourceXSubsampling();
    int stepY = param.getSourceYSubsampling();
    boolean allBands = Arrays.equals(chosen, allBands(bands));
    return new Region(
        source,
        stepX,
        stepY,
        new Rectangle((source.width - 1) / stepX + 1, (source.height - 1) / stepY + 1),
        allBands ? null : chosen,
        null);
  }

  /** The indexes of {@code count} bands, in their order. */
  public static int[] allBands(int count) {
    int[] bands = new int[count];
    for (int band = 0; band < count; band++) {
      bands[band] = band;
    }
    return bands;
  }

  /** The part of an image's bounds from the first pixel that a write param keeps; maybe empty. */
  public static Rectangle sourceForWriting(Rectangle bounds, @Nullable ImageWriteParam param) {
    if (param == null) {
      return bounds;
    }
    Rectangle source =
        bounds.intersection(Objects.requireNonNullElse(param.getSourceRegion(), bounds));
    source.translate(param.getSubsamplingXOffset(), param.getSubsamplingYOffset());
    source.setSize(
        source.width - param.getSubsamplingXOffset(),
        source.height - param.getSubsamplingYOffset());
    return source;
  }

  /** The same pixels with all their bands, to a destination at 0, 0. */
  public Region atOrigin() {
    return new Region(source, stepX, stepY, new Rectangle(destination.getSize()), null, null);
  }

  /** What is left to do after {@link #atOrigin}: choose the bands, and move to the destination. */
  public Region fromOrigin() {
    return new Region(
        new Rectangle(destination.getSize()), 1, 1, destination, sourceBands, destinationBands);
  }

  /** The source's column for one of the destination's. */
  public int sourceX(int x) {
    return source.x + (x - destination.x) * stepX;
  }

  /** The source's row for one of the destination's. */
  public int sourceY(int y) {
    return source.y + (y - destination.y) * stepY;
  }

  /** The part of the source that {@code area} of the destination is taken from. */
  public Rectangle sourceOf(Rectangle area) {
    return new Rectangle(
        sourceX(area.x),
        sourceY(area.y),
        (area.width - 1) * stepX + 1,
        (area.height - 1) * stepY + 1);
  }

  /** How many kept rows lie above the source's row {@code sourceY}. */
  public int rowsBefore(long sourceY) {
    return keptBefore(sourceY, source.y, stepY, destination.height);
  }

  /** Whether every pixel and band of the source rectangle is kept, in its order. */
  public boolean isPlainCopy() {
    return stepX == 1 && stepY == 1 && sourceBands == null && destinationBands == null;
  }

  /**
   * The kept pixels of the source's {@code area}, as a rectangle of the destination; empty if there
   * are none.
   */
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

  /**
   * Copies into {@code target} the kept samples of {@code part}, whose bounds are in the source's
   * coordinates.
   */
  public void place(Raster part, WritableRaster target) {
    double[] gains = new double[sourceBands == null ? part.getNumBands() : sourceBands.length];
    Arrays.fill(gains, 1);
    place(part, target, gains);
  }

  /** The same, with each kept band multiplied by its gain and, unless that is 1, rounded. */
  public void place(Raster part, WritableRaster target, double[] gains) {
    Rectangle to = destinationOf(part.getBounds());
    // In columns, since a row of doubles can take 64 times the memory of the image's own.
    int most = 1 + (1 << 16) / stepX;
    for (int done = 0, width; done < to.width && to.height > 0; done += width) {
      width = Math.min(most, to.width - done);
      place(part, new Rectangle(to.x + done, to.y, width, to.height), target, gains);
    }
  }

  private void place(Raster part, Rectangle to, WritableRaster target, double[] gains) {
    int fromX = sourceX(to.x);
    int span = (to.width - 1) * stepX + 1;
    double[] row = new double[span]; // exact for every sample type
    for (int y = to.y; y < to.y + to.height; y++) {
      int fromY = sourceY(y);
      for (int band = 0; band < gains.length; band++) {
        part.getSamples(fromX, fromY, span, 1, sourceBands == null ? band : sourceBands[band], row);
        for (int x = 1; stepX > 1 && x < to.width; x++) {
          row[x] = row[x * stepX];
        }
        for (int x = 0; gains[band] != 1 && x < to.width; x++) {
          row[x] = Math.rint(row[x] * gains[band]);
        }
        target.setSamples(
            to.x, y, to.width, 1, destinationBands == null ? band : destinationBands[band], row);
      }
    }
  }
}
