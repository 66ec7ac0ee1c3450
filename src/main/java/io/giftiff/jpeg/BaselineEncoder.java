package io.giftiff.jpeg;

import io.giftiff.plugin.support.Region;
import io.giftiff.plugin.support.Trees;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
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
 * Encodes 8-bit samples as baseline JPEG with the JDK's writer. The quantization and Huffman tables
 * depend on these settings alone, never on the pixels, so a page's strips can share them.
 *
 * @param components the samples in a pixel
 * @param toYCbCr whether the samples are RGB that is stored as YCbCr
 * @param chromaStep the subsampling of that chroma, across and down: 1 or 2
 * @param quality from 0 to 1
 */
public record BaselineEncoder(int components, boolean toYCbCr, int chromaStep, float quality) {
  private static final float DEFAULT_QUALITY = 0.9f;
  private static final int FULL_CHROMA_PERCENT = 90;

  /** What the JDK's writer uses unless it is given metadata, which is slow to build. */
  private static final int JDK_CHROMA_STEP = 2;

  /**
   * An encoder that stores {@code rgb} as YCbCr, whose chroma is subsampled if {@code quality} is
   * below 0.9. A {@code quality} of NaN stands for the default.
   */
  public static BaselineEncoder of(int components, boolean rgb, float quality) {
    float chosen = Float.isNaN(quality) ? DEFAULT_QUALITY : quality;
    int chromaStep = Math.round(100 * chosen) >= FULL_CHROMA_PERCENT ? 1 : 2;
    return new BaselineEncoder(components, rgb, chromaStep, chosen);
  }

  public BaselineEncoder withFullChroma() {
    return new BaselineEncoder(components, toYCbCr, 1, quality);
  }

  /** The tables of all that this encodes, as a stream without an image (ITU-T T.81 B.5). */
  public byte[] tables() throws IOException {
    return new BaselineEncoder(components, toYCbCr, JDK_CHROMA_STEP, quality)
        .encode(new byte[components], components, 1)
        .tablesOnly();
  }

  /** Encodes the first {@code rows} rows of {@code bytes}, each {@code rowBytes} long. */
  public JpegData encode(byte[] bytes, int rowBytes, int rows) throws IOException {
    WritableRaster raster =
        Raster.createInterleavedRaster(
            new DataBufferByte(bytes, rowBytes * rows),
            rowBytes / components,
            rows,
            rowBytes,
            components,
            Region.allBands(components),
            null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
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
    return JpegParser.parse(new byte[0], out.toByteArray());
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
