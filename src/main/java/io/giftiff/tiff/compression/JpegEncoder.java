package io.giftiff.tiff.compression;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes each chunk as a complete baseline JPEG. RGB becomes YCbCr with halved chroma. */
final class JpegEncoder implements Compressor {
  private static final float DEFAULT_QUALITY = 0.9f;
  private static final int LARGEST_SIDE = 65_500;

  private final int samples;
  private final boolean toYCbCr;
  private final float quality;

  JpegEncoder(Layout layout, float quality, Fields fields) throws IIOException {
    Samples stored = layout.samples();
    if (!stored.areUnsigned(8)
        || stored.count() > 4
        || stored.photometric() == Photometric.PALETTE) {
      throw new IIOException("JPEG compression takes 1 to 4 samples of 8 bits, and no palette");
    }
    if (Math.max(layout.chunkWidth(), layout.chunkHeight()) > LARGEST_SIDE) {
      throw new IIOException("a JPEG is at most " + LARGEST_SIDE + " pixels wide; write tiles");
    }
    this.samples = stored.count();
    this.toYCbCr = stored.photometric() == Photometric.RGB && samples == 3;
    this.quality = Float.isNaN(quality) ? DEFAULT_QUALITY : quality;
    if (toYCbCr) {
      fields.put(Field.ofShorts(Tags.PHOTOMETRIC, Photometric.YCBCR.code()));
      fields.put(Field.ofShorts(Tags.YCBCR_SUBSAMPLING, 2, 2));
      fields.put(
          Field.ofRationals(
              Tags.REFERENCE_BLACK_WHITE, FieldType.RATIONAL, 0, 255, 128, 255, 128, 255));
    }
  }

  @Override
  public void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    WritableRaster raster =
        Raster.createInterleavedRaster(
            new DataBufferByte(bytes, rowBytes * rows),
            rowBytes / samples,
            rows,
            rowBytes,
            samples,
            IntStream.range(0, samples).toArray(),
            null);
    ImageWriter writer = JdkJpeg.writer();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam param = writer.getDefaultWriteParam();
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionQuality(quality);
      writer.setOutput(stream);
      // Given an image, the JDK converts and subsamples it. A bare raster is coded as it is.
      writer.write(
          null,
          toYCbCr ? new IIOImage(asRgb(raster), null, null) : new IIOImage(raster, null, null),
          param);
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage asRgb(WritableRaster raster) {
    return new BufferedImage(
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE),
        raster,
        false,
        null);
  }
}
