package io.giftiff.tiff.compression;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** A WebP picture for each chunk, as libtiff writes it. */
final class WebP extends PictureDecompressor {
  private WebP(Chunk chunk, Layout layout) {
    super(chunk, layout);
  }

  static Factory factory(Directory directory, Layout layout) throws FormatException {
    if (!layout.samples().areUnsigned(8) || layout.isSubsampled(0)) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "WebP with other than 8-bit RGB samples");
    }
    return chunk -> new WebP(chunk, layout);
  }

  @Override
  @Nullable Raster decode() throws IOException {
    byte[] file = data.rest(chunk.limits());
    ImageReader reader = new WebPImageReaderSpi().createReaderInstance();
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      reader.setInput(in, true, true);
      return admits(reader.getWidth(0), reader.getHeight(0), 8) ? withAlpha(reader.read(0)) : null;
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
      return null;
    } finally {
      reader.dispose();
    }
  }

  /** WebP's encoder drops an alpha channel that is opaque throughout. */
  private Raster withAlpha(BufferedImage image) {
    if (image.getRaster().getNumBands() >= chunk.samples()) {
      return image.getRaster();
    }
    BufferedImage opaque =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      opaque.setRGB(
          0,
          y,
          row.length,
          1,
          image.getRGB(0, y, row.length, 1, row, 0, row.length),
          0,
          row.length);
    }
    return opaque.getRaster();
  }
}
