package io.giftiff.format;

import io.giftiff.tiff.pixel.SampleColorModel;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/**
 * An image's decoded samples, as the bytes that a compressor would get: page after page, row after
 * row, each sample in whole bytes with the highest first. A palette image gives its indices.
 *
 * @param plain the samples as they are
 * @param predicted each minus the same sample of the pixel to its left, as under TIFF's predictor 2
 * @param complete whether every row of every page is here
 */
public record SampleStream(byte[] plain, byte[] predicted, boolean complete) {
  /**
   * Decodes whatever ImageIO can read, as far as whole rows fit in {@code mostBytes}.
   *
   * @return nothing if the input is no image
   */
  public static Optional<SampleStream> read(ImageInputStream input, int mostBytes)
      throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(input);
    if (!readers.hasNext()) {
      return Optional.empty();
    }
    ImageReader reader = readers.next();
    try {
      reader.setInput(input, false, true);
      return Optional.of(readPages(reader, mostBytes));
    } catch (RuntimeException e) {
      // The JDK's readers throw unchecked exceptions on damaged files.
      throw new IIOException("the image is damaged: " + e, e);
    } finally {
      reader.dispose();
    }
  }

  private static SampleStream readPages(ImageReader reader, int mostBytes) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ByteArrayOutputStream predicted = new ByteArrayOutputStream();
    int pages = reader.getNumImages(true);
    boolean complete = true;
    for (int page = 0; page < pages && complete; page++) {
      ImageTypeSpecifier type = reader.getImageTypes(page).next();
      int size = sampleBytes(type);
      int width = reader.getWidth(page);
      long rowBytes = Math.max(1L, width) * type.getNumBands() * size;
      int rows = (int) Math.min(reader.getHeight(page), (mostBytes - plain.size()) / rowBytes);
      complete = rows == reader.getHeight(page);
      if (rows > 0 && width > 0) {
        ImageReadParam param = reader.getDefaultReadParam();
        param.setSourceRegion(new Rectangle(width, rows));
        append(reader.read(page, param).getRaster(), size, plain, predicted);
      }
    }
    return new SampleStream(plain.toByteArray(), predicted.toByteArray(), complete);
  }

  private static void append(
      Raster raster, int size, ByteArrayOutputStream plain, ByteArrayOutputStream predicted) {
    double[] pixel = new double[raster.getNumBands()];
    long[] left = new long[pixel.length];
    for (int y = 0; y < raster.getHeight(); y++) {
      ByteBuffer plainRow = ByteBuffer.allocate(raster.getWidth() * pixel.length * size);
      ByteBuffer predictedRow = ByteBuffer.allocate(plainRow.capacity());
      Arrays.fill(left, 0);
      for (int x = 0; x < raster.getWidth(); x++) {
        raster.getPixel(x, y, pixel);
        for (int band = 0; band < pixel.length; band++) {
          long bits = bits(pixel[band], raster.getSampleModel().getDataType());
          put(plainRow, bits, size);
          put(predictedRow, bits - left[band], size);
          left[band] = bits;
        }
      }
      plain.writeBytes(plainRow.array());
      predicted.writeBytes(predictedRow.array());
    }
  }

  private static int sampleBytes(ImageTypeSpecifier type) {
    // Unusual bit depths are held in ints, but count as the bytes that they need.
    int[] bits =
        type.getColorModel() instanceof SampleColorModel stored
                && stored.getTransferType() == DataBuffer.TYPE_INT
            ? stored.samples().bits()
            : type.getSampleModel().getSampleSize();
    return (Arrays.stream(bits).max().orElse(1) + 7) / 8;
  }

  private static long bits(double sample, int dataType) {
    return switch (dataType) {
      case DataBuffer.TYPE_FLOAT -> Float.floatToRawIntBits((float) sample);
      case DataBuffer.TYPE_DOUBLE -> Double.doubleToRawLongBits(sample);
      default -> (long) sample;
    };
  }

  private static void put(ByteBuffer row, long bits, int size) {
    for (int shift = Byte.SIZE * (size - 1); shift >= 0; shift -= Byte.SIZE) {
      row.put((byte) (bits >>> shift));
    }
  }
}
