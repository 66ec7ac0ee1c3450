package io.giftiff.tiff.compression;

import io.giftiff.jpeg.JpegJoiner;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Region;
import io.giftiff.plugin.support.Trees;
import io.giftiff.tiff.directory.Layout;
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
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Writes each chunk of 8-bit samples as a complete baseline JPEG. RGB becomes YCbCr, whose chroma
 * is subsampled 2 by 2 if the page has strips and the quality is below 90.
 */
final class JpegEncoder implements Compressor {
  private static final float DEFAULT_QUALITY = 0.9f;
  private static final int FULL_CHROMA_PERCENT = 90;

  /** What the JDK's writer uses unless it is given metadata, which is slow to build. */
  private static final int JDK_CHROMA_STEP = 2;

  private final int samples;
  private final boolean toYCbCr;
  private final int chromaStep;
  private final float quality;

  JpegEncoder(Layout layout, float quality, Fields fields) throws IIOException {
    Samples stored = layout.samples();
    if (Math.max(layout.chunkWidth(), layout.chunkHeight()) > JpegJoiner.LARGEST_SIDE) {
      throw new IIOException(
          "a JPEG is at most " + JpegJoiner.LARGEST_SIDE + " pixels wide; write tiles");
    }
    this.samples = layout.planar() ? 1 : stored.count();
    this.toYCbCr = stored.photometric() == Photometric.RGB && samples == 3;
    this.quality = Float.isNaN(quality) ? DEFAULT_QUALITY : quality;
    // tiffinfo, and other callers of libtiff that size their own buffers, fail on subsampled tiles.
    this.chromaStep =
        layout.tiled() || Math.round(100 * this.quality) >= FULL_CHROMA_PERCENT ? 1 : 2;
    if (toYCbCr) {
      fields.put(Field.ofShorts(Tags.PHOTOMETRIC, Photometric.YCBCR.code()));
      fields.put(Field.ofShorts(Tags.YCBCR_SUBSAMPLING, chromaStep, chromaStep));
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
            Region.allBands(samples),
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
          toYCbCr ? withChromaStep(asRgb(raster), writer, param) : new IIOImage(raster, null, null),
          param);
    } finally {
      writer.dispose();
    }
  }

  private IIOImage withChromaStep(BufferedImage image, ImageWriter writer, ImageWriteParam param)
      throws IOException {
    if (chromaStep == JDK_CHROMA_STEP) {
      return new IIOImage(image, null, null);
    }
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), param);
    Node tree = metadata.getAsTree(metadata.getNativeMetadataFormatName());
    Element luma =
        (Element)
            Objects.requireNonNull(Trees.find(tree, "markerSequence", "sof", "componentSpec"));
    luma.setAttribute("HsamplingFactor", Integer.toString(chromaStep));
    luma.setAttribute("VsamplingFactor", Integer.toString(chromaStep));
    metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    return new IIOImage(image, null, metadata);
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
