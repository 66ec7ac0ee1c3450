package io.giftiff.convert;

import io.giftiff.color.ArgbRows;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.pixel.SampleColorModel;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shrinks by averaging the area under each new pixel, holding one band of the source at a time. */
final class Resizer {
  /** GeoTIFF's scale, tie points and transformation, which count in pixels. */
  private static final Set<Integer> PIXEL_BOUND = Set.of(33550, 33922, 34264);

  private final RenderedImage source;
  private final BufferedImage target;

  /** Whether the source's samples are no levels, so that its colours are averaged instead. */
  private final boolean viaArgb;

  private final int bands;
  private final int straightAlpha;
  private final boolean unsignedInts;

  private Resizer(RenderedImage source, int width, int height, Limits limits)
      throws LimitException {
    ColorModel colors = source.getColorModel();
    this.source = source;
    this.viaArgb = !(colors instanceof ComponentColorModel || colors instanceof DirectColorModel);
    this.target =
        viaArgb
            ? Images.create(
                Images.model(
                    Images.isGray(colors) ? Images.gray() : Images.SRGB,
                    colors.hasAlpha(),
                    DataBuffer.TYPE_BYTE),
                width,
                height,
                limits)
            : Images.like(source, width, height, limits);
    this.bands = target.getRaster().getNumBands();
    Samples stored = colors instanceof SampleColorModel model ? model.samples() : null;
    this.straightAlpha =
        !colors.hasAlpha() || colors.isAlphaPremultiplied()
            ? -1
            : stored != null ? stored.alpha() : bands - 1;
    this.unsignedInts = stored != null && stored.areUnsigned(32);
  }

  /** A picture that fits within a box once it is upright. */
  static Picture fit(Picture picture, Dimension box, Limits limits) throws IOException {
    RenderedImage image = picture.image();
    boolean turned = Orientation.swapsSides(picture.orientation());
    double scale =
        Math.min(
            (double) (turned ? box.height : box.width) / image.getWidth(),
            (double) (turned ? box.width : box.height) / image.getHeight());
    if (scale >= 1) {
      return picture;
    }
    picture.fields().removeIf(PIXEL_BOUND::contains);
    return picture.with(
        new Resizer(image, side(image.getWidth(), scale), side(image.getHeight(), scale), limits)
            .shrink());
  }

  private static int side(int length, double scale) {
    return (int) Math.max(1, Math.round(length * scale));
  }

  /**
   * Lengths are counted so that a source pixel is as long as the target has pixels, and the
   * reverse. Every overlap is then a whole number, and flat areas stay exactly flat.
   */
  private BufferedImage shrink() throws IOException {
    long height = source.getHeight();
    double[] row = new double[source.getWidth() * bands];
    double[] narrow = new double[target.getWidth() * bands];
    double[] sums = new double[narrow.length];
    for (int top = 0, step = source.getTileHeight(); top < height; top += step) {
      Raster band = Images.rows(source, top, (int) Math.min(step, height - top));
      ArgbRows colors = viaArgb ? ArgbRows.of(band, source.getColorModel()) : null;
      for (int y = top; y < top + band.getHeight(); y++) {
        readRow(band, colors, y, row);
        shrinkRow(row, narrow);
        long start = (long) y * target.getHeight();
        long inside = Math.min(target.getHeight(), height - start % height);
        add(narrow, 0, inside, sums, 0, sums.length);
        if ((start + inside) % height == 0) {
          writeRow(sums, (int) (start / height));
          Arrays.fill(sums, 0);
          add(narrow, 0, target.getHeight() - inside, sums, 0, sums.length);
        }
      }
    }
    return target;
  }

  private void shrinkRow(double[] row, double[] narrow) {
    Arrays.fill(narrow, 0);
    long width = source.getWidth();
    for (int x = 0; x < width; x++) {
      long start = (long) x * target.getWidth();
      int to = (int) (start / width) * bands;
      long inside = Math.min(target.getWidth(), width - start % width);
      add(row, x * bands, inside, narrow, to, bands);
      add(row, x * bands, target.getWidth() - inside, narrow, to + bands, bands);
    }
  }

  private static void add(double[] from, int at, long weight, double[] to, int toAt, int count) {
    for (int i = 0; weight > 0 && i < count; i++) {
      to[toAt + i] += from[at + i] * weight;
    }
  }

  /** Colours are weighted by their alpha, or hidden ones would bleed into edges. */
  private void readRow(Raster band, @Nullable ArgbRows colors, int y, double[] row) {
    if (colors == null) {
      band.getPixels(0, y, band.getWidth(), 1, row);
    } else {
      int[] argb = new int[band.getWidth()];
      colors.read(y - band.getMinY(), argb, 0);
      for (int i = 0; i < row.length; i++) {
        row[i] = argb[i / bands] >>> (i % bands == straightAlpha ? 24 : 16 - i % bands * 8) & 0xff;
      }
    }
    for (int i = 0; unsignedInts && i < row.length; i++) {
      row[i] = Integer.toUnsignedLong((int) row[i]);
    }
    for (int at = 0; straightAlpha >= 0 && at < row.length; at += bands) {
      for (int color = 0; color < straightAlpha; color++) {
        row[at + color] *= row[at + straightAlpha];
      }
    }
  }

  private void writeRow(double[] sums, int y) {
    double area = (double) source.getWidth() * source.getHeight();
    int dataType = target.getSampleModel().getDataType();
    boolean whole = dataType != DataBuffer.TYPE_FLOAT && dataType != DataBuffer.TYPE_DOUBLE;
    for (int i = 0; i < sums.length; i++) {
      double weight = i % bands < straightAlpha ? sums[i - i % bands + straightAlpha] : area;
      double mean = weight == 0 ? 0 : sums[i] / weight;
      sums[i] = whole ? (int) Math.round(mean) : mean;
    }
    target.getRaster().setPixels(0, y, target.getWidth(), 1, sums);
  }
}
