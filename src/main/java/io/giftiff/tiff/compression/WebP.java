package io.giftiff.tiff.compression;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.SmoothChroma;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** A WebP picture for each chunk, as libtiff writes it. */
final class WebP extends PictureDecompressor {
  private static final int RGBA = 4;
  private static final int ALPHA = 3;

  // The filters of an alpha plane: RFC 9649 section 2.7.1.2.
  private static final int NO_FILTER = 0;
  private static final int HORIZONTAL = 1;
  private static final int VERTICAL = 2;

  private final boolean lowBitFirst;

  private WebP(Chunk chunk, Layout layout, boolean lowBitFirst) {
    super(chunk, layout);
    this.lowBitFirst = lowBitFirst;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    if (!layout.samples().areUnsigned(8) || layout.isSubsampled(0)) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "WebP with other than 8-bit RGB samples");
    }
    boolean lowBitFirst = directory.isLowBitFirst();
    return chunk -> new WebP(chunk, layout, lowBitFirst);
  }

  @Override
  @Nullable Raster decode() throws IOException {
    byte[] bytes = data.rest(chunk.limits());
    if (lowBitFirst && bytes.length > 0 && bytes[0] == 'R') { // as in "RIFF"
      report(TiffRule.WEBP_MISMATCH, "holds a WebP file that ignores the page's FillOrder");
    } else if (lowBitFirst) {
      Bits.reverseEachByte(bytes, 0, bytes.length);
    }
    WebPFile file;
    BufferedImage image;
    try {
      file = WebPFile.parse(bytes);
      if (!admits(file.width(), file.height(), 8)) {
        return null;
      }
      long tables = file.tableBytes();
      Allocation.check(
          chunk.limits(), 3 * tables + file.blockBytes(), "the WebP decoder for " + chunk.name());
      data.account().decode(tables);
      image = read(file);
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
      return null;
    }
    if (file.width() != chunk.width() || file.height() != chunk.rows() || chunk.samples() < 3) {
      report(TiffRule.WEBP_MISMATCH, "holds a WebP picture whose size or samples are not its own");
    } else if (!file.agreesWith(bytes)) {
      report(
          TiffRule.WEBP_MISMATCH, "holds a WebP file whose headers do not agree with its picture");
    }
    WritableRaster pixels = rgba(image.getRaster());
    byte[] rgba = ((DataBufferByte) pixels.getDataBuffer()).getData();
    if (!file.isLossless()) {
      SmoothChroma.apply(rgba, pixels.getWidth(), pixels.getHeight());
    }
    ByteBuffer alpha = file.uncompressedAlpha();
    if (alpha != null) {
      unfilter(alpha, file.alphaFilter(), rgba, pixels.getWidth());
    }
    return pixels;
  }

  private static BufferedImage read(WebPFile file) throws IOException {
    ImageReader reader = new WebPImageReaderSpi().createReaderInstance();
    try (ImageInputStream in = file.open()) {
      reader.setInput(in, true, true);
      return reader.read(0);
    } finally {
      reader.dispose();
    }
  }

  /** Expands to RGBA. WebP's encoder drops alpha that is all opaque, so missing alpha is 255. */
  private static WritableRaster rgba(Raster decoded) {
    int width = decoded.getWidth();
    int bands = decoded.getNumBands();
    WritableRaster pixels =
        Raster.createInterleavedRaster(
            DataBuffer.TYPE_BYTE, width, decoded.getHeight(), RGBA, null);
    byte[] rgba = ((DataBufferByte) pixels.getDataBuffer()).getData();
    int[] row = new int[width * bands];
    for (int y = 0, at = 0; y < decoded.getHeight(); y++) {
      decoded.getPixels(0, y, width, 1, row);
      for (int i = 0; i < width * RGBA; i++) {
        rgba[at++] = (byte) (i % RGBA < bands ? row[i / RGBA * bands + i % RGBA] : 0xff);
      }
    }
    return pixels;
  }

  /** The library treats an uncompressed alpha {@code plane} as opaque, so it is decoded here. */
  private static void unfilter(ByteBuffer plane, int filter, byte[] rgba, int width) {
    for (int pixel = 0; pixel < rgba.length / RGBA; pixel++) {
      int predicted = filter == NO_FILTER || pixel == 0 ? 0 : predict(filter, rgba, pixel, width);
      rgba[RGBA * pixel + ALPHA] = (byte) (plane.get(pixel) + predicted);
    }
  }

  private static int predict(int filter, byte[] rgba, int pixel, int width) {
    if (pixel % width == 0 || filter == VERTICAL && pixel >= width) {
      return alpha(rgba, pixel - width);
    }
    if (pixel < width || filter == HORIZONTAL) {
      return alpha(rgba, pixel - 1);
    }
    int gradient =
        alpha(rgba, pixel - 1) + alpha(rgba, pixel - width) - alpha(rgba, pixel - width - 1);
    return Math.max(0, Math.min(0xff, gradient));
  }

  private static int alpha(byte[] rgba, int pixel) {
    return rgba[RGBA * pixel + ALPHA] & 0xff;
  }
}
