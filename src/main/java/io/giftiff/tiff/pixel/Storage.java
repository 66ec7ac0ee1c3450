package io.giftiff.tiff.pixel;

import io.giftiff.picture.BandCursor;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.plugin.support.Region;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.Arrays;

/** The raster layout that holds a page's samples exactly. */
public final class Storage {
  private Storage() {}

  /**
   * {@code model}, or a model for a {@link DataBufferLong} if {@code samples} are 64-bit integers.
   */
  public static SampleModel exact(SampleModel model, Samples samples) {
    return samples.areLongs()
        ? DataBufferLong.model(samples.count(), samples.format() == NumberKind.SIGNED)
        : model;
  }

  /** As {@link #model}, but with 64-bit integers kept exact. */
  public static SampleModel exact(Samples samples) {
    return exact(model(samples), samples);
  }

  /** A model of one pixel, with the bands in the file's order. 64-bit integers become doubles. */
  public static SampleModel model(Samples samples) {
    int count = samples.count();
    return isPacked(samples)
        ? new MultiPixelPackedSampleModel(DataBuffer.TYPE_BYTE, 1, 1, samples.depth())
        : interleaved(dataType(samples), 1, 1, count);
  }

  static SampleModel interleaved(int dataType, int width, int height, int bands) {
    return new PixelInterleavedSampleModel(
        dataType, width, height, bands, width * bands, Region.allBands(bands));
  }

  /** Whether several pixels share a byte in the raster, as they do in the file. */
  static boolean isPacked(Samples samples) {
    return samples.count() == 1
        && (samples.areUnsigned(1) || samples.areUnsigned(2) || samples.areUnsigned(4));
  }

  /** Java has no signed bytes in rasters, so those widen to shorts. */
  static int dataType(Samples samples) {
    int depth = samples.depth();
    if (depth == Long.SIZE) {
      return DataBuffer.TYPE_DOUBLE;
    }
    return switch (samples.format()) {
      case FLOAT -> DataBuffer.TYPE_FLOAT;
      case SIGNED -> depth <= 16 ? DataBuffer.TYPE_SHORT : DataBuffer.TYPE_INT;
      case UNSIGNED ->
          depth <= 8
              ? DataBuffer.TYPE_BYTE
              : depth <= 16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_INT;
    };
  }

  /**
   * The transfer type for a colour model. Libraries such as PDFBox assume that bytes and shorts are
   * colour components of the full range, but ask the model about ints. So other depths and palette
   * indexes go into ints.
   */
  static int shownType(Samples samples) {
    boolean fullRange =
        (samples.areUnsigned(8) || samples.areUnsigned(16))
            && samples.photometric() != Photometric.PALETTE;
    return fullRange || samples.format() != NumberKind.UNSIGNED || samples.areLongs()
        ? dataType(samples)
        : DataBuffer.TYPE_INT;
  }

  /** Whether a model's bands lie in the opposite order to the file's, as in TYPE_3BYTE_BGR. */
  static boolean isReversed(SampleModel model) {
    int bands = model.getNumBands();
    return (bands == 3 || bands == 4)
        && model instanceof ComponentSampleModel components
        && Arrays.equals(
            components.getBandOffsets(), bands == 3 ? new int[] {2, 1, 0} : new int[] {3, 2, 1, 0});
  }

  /** Whether {@code samples} hold every value of {@code picture} exactly. */
  public static boolean holds(Samples samples, Picture picture) throws IOException {
    BandCursor rows = new BandCursor(picture);
    double[] row = new double[picture.width() * samples.count()];
    for (int y = 0; y < picture.height(); y++) {
      rows.getRow(y, row);
      for (int i = 0; i < row.length; i++) {
        int depth = samples.bits()[i % samples.count()];
        long whole = (long) row[i];
        boolean held =
            switch (samples.format()) {
              case FLOAT ->
                  Double.compare(Floats.decode(Floats.encode(row[i], depth), depth), row[i]) == 0;
              case SIGNED -> whole << -depth >> -depth == whole;
              case UNSIGNED -> whole << -depth >>> -depth == whole;
            };
        if (!held) {
          return false;
        }
      }
    }
    return true;
  }

  /** Where each sample begins within a pixel, in bits. */
  static int[] bitOffsets(Samples samples) {
    int[] offsets = new int[samples.count()];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = offsets[i - 1] + samples.bits()[i - 1];
    }
    return offsets;
  }
}
