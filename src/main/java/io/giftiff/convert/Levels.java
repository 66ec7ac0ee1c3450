package io.giftiff.convert;

import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.pixel.SampleColorModel;
import io.giftiff.tiff.write.ImageContent;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import org.jspecify.annotations.Nullable;

/**
 * Maps samples of any kind to the range of a plain image. Floats near 0 to 1 are levels already.
 * Other floats, and signed integers, are measurements such as heights: their own range is
 * stretched.
 */
final class Levels {
  private static final int GDAL_NO_DATA = 42113;

  /** Larger floats mark missing data. */
  private static final double LARGEST_MEASUREMENT = 1e30;

  private final BufferedImage image;
  private final Samples samples;
  private double black;
  private double white;

  Levels(BufferedImage image, Fields fields) {
    this.image = image;
    this.samples =
        image.getColorModel() instanceof SampleColorModel stored
            ? stored.samples()
            : ImageContent.form(image.getColorModel(), image.getSampleModel(), Compression.NONE)
                .samples();
    this.white = 1;
    if (samples.format() != Samples.Format.UNSIGNED) {
      findRange(noData(fields.get(GDAL_NO_DATA)));
    }
  }

  private static double noData(@Nullable Field field) {
    try {
      return field == null ? Double.NaN : Double.parseDouble(field.strings().get(0));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private void findRange(double noData) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double[] row = new double[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int band = 0; band < image.getColorModel().getNumColorComponents(); band++) {
        for (double sample : image.getRaster().getSamples(0, y, row.length, 1, band, row)) {
          if (Math.abs(sample) < LARGEST_MEASUREMENT && (float) sample != (float) noData) {
            least = Math.min(least, level(sample, band));
            most = Math.max(most, level(sample, band));
          }
        }
      }
    }
    boolean levels =
        samples.format() == Samples.Format.FLOAT
            && least > -0.25
            && most < (samples.colors() == 1 ? 2 : 16);
    if (least < most && !levels) {
      black = least;
      white = most;
    }
  }

  /** From 0 to 1 over the range of an integer's type. */
  private double level(double sample, int band) {
    double range = Math.scalb(1.0, samples.bits()[band]);
    return switch (samples.format()) {
      case FLOAT -> sample;
      case SIGNED -> (sample + range / 2) / (range - 1);
      case UNSIGNED -> (sample < 0 ? sample + range : sample) / (range - 1);
    };
  }

  void writeTo(WritableRaster plain) {
    int bands = plain.getNumBands();
    int colors = image.getColorModel().getNumColorComponents();
    int most = (1 << plain.getSampleModel().getSampleSize(0)) - 1;
    int alphaBand = samples.alpha();
    boolean premultiplied = samples.isPremultiplied();
    double[] row = new double[image.getWidth() * samples.count()];
    int[] out = new int[image.getWidth() * bands];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getPixels(0, y, image.getWidth(), 1, row);
      for (int at = 0, to = 0; at < row.length; at += samples.count(), to += bands) {
        double alpha = alphaBand < 0 ? 1 : level(row[at + alphaBand], alphaBand);
        out[to + bands - 1] = scale(alpha, most);
        for (int band = 0; band < colors; band++) {
          double level =
              (level(row[at + band], band) - black)
                  / (white - black)
                  / (premultiplied && alpha > 0 ? alpha : 1);
          out[to + band] =
              scale(samples.photometric() == Photometric.WHITE_IS_ZERO ? 1 - level : level, most);
        }
      }
      plain.setPixels(0, y, image.getWidth(), 1, out);
    }
  }

  private static int scale(double level, int most) {
    return (int) Math.round(Math.max(0, Math.min(1, level)) * most); // NaN rounds to 0
  }
}
