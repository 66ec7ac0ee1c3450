package io.giftiff.fuzz;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.PluginReader;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * Calls all that an ImageIO reader offers, on one reader, and goes on after each refusal. It does
 * so once on a stream of known length, and once on a stream without.
 */
abstract class ReaderTarget implements Target {
  /** Of pages, frames or thumbnails. Later ones take the same paths. */
  static final int MOST_IMAGES = 3;

  private final ImageReaderSpi provider;
  private final Limits limits;

  ReaderTarget(ImageReaderSpi provider, Limits limits) {
    this.provider = provider;
    this.limits = limits;
  }

  /** The uses of an image that only this format has. */
  abstract void readOwnWays(ImageReader reader, int index);

  @Override
  public void run(byte[] input) throws IOException {
    try (ImageInputStream known = new ByteArrayImageInputStream(input);
        ImageInputStream unknown =
            new MemoryCacheImageInputStream(new ByteArrayInputStream(input))) {
      provider.canDecodeInput(known);
      use(known, false);
      use(unknown, true);
    }
  }

  /** A param with this target's limits. One thread makes coverage repeatable. */
  final <T extends ReadParam> T configured(T param) {
    param.setLimits(limits);
    param.setParallelism(Parallelism.none());
    return param;
  }

  private void use(ImageInputStream stream, boolean salvage) throws IOException {
    PluginReader reader = (PluginReader) provider.createReaderInstance();
    reader.setInput(stream);
    reader.setLimits(limits);
    if (salvage) {
      reader.addIIOReadWarningListener((source, warning) -> {});
    }
    for (int i = 0; i < MOST_IMAGES && mayHave(reader, i); i++) {
      int index = i;
      Step.attempt(() -> show(reader.read(index, param(salvage))));
      Step.attempt(() -> show(reader.read(index, region(reader, index, salvage))));
      if (salvage) {
        Step.attempt(() -> walk(reader.getImageMetadata(index)));
        Step.attempt(() -> describe(reader, index));
      } else {
        readOwnWays(reader, index);
      }
    }
    Step.attempt(() -> reader.getNumImages(true));
    Step.attempt(() -> walk(reader.getStreamMetadata()));
    if (salvage) {
      Step.attempt(() -> reader.getNumImages(true));
    }
    reader.dispose();
  }

  /** The one call that may throw IndexOutOfBoundsException, and then only for a missing image. */
  private static boolean mayHave(ImageReader reader, int index) {
    try {
      Step.attempt(() -> reader.getWidth(index));
      return true;
    } catch (IndexOutOfBoundsException e) {
      Step.attempt(
          () -> {
            if (index < reader.getNumImages(true)) {
              throw e;
            }
          });
      return false;
    }
  }

  private ReadParam param(boolean salvage) {
    ReadParam param = configured(new ReadParam());
    param.setSalvage(salvage);
    return param;
  }

  /** A subsampled part, which is a small image however large the whole is said to be. */
  private ReadParam region(ImageReader reader, int index, boolean salvage) throws IOException {
    int width = reader.getWidth(index);
    int height = reader.getHeight(index);
    ReadParam param = param(salvage);
    if (width > 0 && height > 0) {
      // One of the two reads spans the image, as a preview does; the other takes its far corner.
      int x = salvage ? width / 3 : Math.max(width / 3, width - 40);
      int y = salvage ? height / 3 : Math.max(height / 3, height - 40);
      param.setSourceRegion(new Rectangle(x, y, width - x, height - y));
      param.setSourceSubsampling(2 + (width - x) / 64, 3 + (height - y) / 64, 0, 0);
    }
    return param;
  }

  private static void describe(ImageReader reader, int index) throws IOException {
    reader.getImageTypes(index).forEachRemaining(ImageTypeSpecifier::getBufferedImageType);
    reader.getRawImageType(index);
    reader.getAspectRatio(index);
    reader.isRandomAccessEasy(index);
    reader.isImageTiled(index);
    reader.getTileWidth(index);
    reader.getTileHeight(index);
  }

  /** Asks for the colours along a diagonal, corners included. */
  static void show(BufferedImage image) {
    for (long i = 0; i <= 8; i++) {
      image.getRGB((int) (i * (image.getWidth() - 1) / 8), (int) (i * (image.getHeight() - 1) / 8));
    }
  }

  private static void walk(IIOMetadata metadata) {
    for (String format : metadata.getMetadataFormatNames()) {
      walk(metadata.getAsTree(format));
    }
  }

  private static void walk(Node node) {
    NamedNodeMap attributes = node.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Objects.requireNonNull(attributes.item(i).getNodeValue());
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      walk(child);
    }
  }
}
