package io.giftiff.tiff.imageio;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Region;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;

/** Passes decoded rows on to a caller's own image. As in the JDK, they are scaled to its depth. */
final class DestinationCopy {
  private final Region region;
  private final ColorModel colors;
  private final BufferedImage target;
  private final double[] gains;

  /**
   * Prepares to copy {@code region} of a page that stores {@code samples} and is shown by {@code
   * colors} into {@code target}.
   *
   * @throws IllegalArgumentException if the target cannot hold the samples, even scaled
   */
  DestinationCopy(Region region, Samples samples, ColorModel colors, BufferedImage target) {
    this.region = region.fromOrigin();
    this.colors = colors;
    this.target = target;
    int[] from = region.sourceBands();
    int[] to = region.destinationBands();
    this.gains = new double[from == null ? samples.count() : from.length];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = gain(samples, from == null ? i : from[i], to == null ? i : to[i]);
    }
  }

  /** Copies {@code rows}, a part of the region, which it may change. */
  void copy(WritableRaster rows) {
    boolean allBands = region.sourceBands() == null && region.destinationBands() == null;
    if (allBands && colors instanceof ComponentColorModel && target.getColorModel().hasAlpha()) {
      colors.coerceData(rows, target.isAlphaPremultiplied());
    }
    region.place(rows, target.getRaster(), gains);
  }

  private double gain(Samples samples, int band, int targetBand) {
    SampleModel model = target.getSampleModel();
    int type = model.getDataType();
    int depth = samples.bits()[band];
    int targetDepth = model.getSampleSize(targetBand);
    if (type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE) {
      return 1;
    }
    boolean indexes =
        samples.photometric() == Photometric.PALETTE
            && (depth > targetDepth || target.getColorModel() instanceof IndexColorModel);
    boolean levels =
        samples.format() == NumberKind.UNSIGNED
            && !indexes
            && type != DataBuffer.TYPE_SHORT
            && Math.max(depth, targetDepth) < Integer.SIZE;
    if (levels) {
      return (double) ((1 << targetDepth) - 1) / ((1 << depth) - 1);
    }
    if (samples.format() == NumberKind.FLOAT || depth > targetDepth) {
      throw new IllegalArgumentException("the destination's samples cannot hold the image's");
    }
    return 1;
  }
}
