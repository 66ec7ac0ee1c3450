package io.giftiff.tiff.compression;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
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
    byte[] bytes = data.rest(chunk.limits());
    try {
      WebPFile file = WebPFile.parse(bytes);
      if (!admits(file.width(), file.height(), 8)) {
        return null;
      }
      long tables = file.tableBytes();
      chunk
          .limits()
          .check(
              Limits.Kind.IMAGE_BYTES,
              3 * tables + file.blockBytes(),
              "the WebP decoder for " + chunk.name());
      data.account().decode(tables);
      return withAlpha(read(file));
    } catch (IOException | RuntimeException e) {
      libraryFailed(e);
      return null;
    }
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
