package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.write.ImagePictures;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.zip.CRC32C;

/**
 * Remembers the images that ImageIO's reader has given out with their metadata. The writer can then
 * tell a copy, which keeps all its metadata, from an image that has been drawn on.
 */
final class UntouchedImages {

  /**
   * A page, known by where its pixels begin in its file, and the checksum of the image that was
   * read from it.
   */
  private record Fingerprint(long firstChunk, long checksum) {}

  /** Images are compared by identity, and an entry goes when its image does. */
  private static final Map<RenderedImage, Fingerprint> READ =
      Collections.synchronizedMap(new WeakHashMap<>());

  private UntouchedImages() {}

  /** Notes that {@code image} shows all of the page that {@code directory} describes. */
  static void note(RenderedImage image, Directory directory) throws IOException {
    if (directory.hasMetadataBlocks()) {
      long first = directory.integer(Tags.STRIP_OFFSETS, directory.integer(Tags.TILE_OFFSETS, 0));
      READ.put(image, new Fingerprint(first, checksum(image)));
    }
  }

  /** Whether {@code image} is still as it was read from the page that has {@code fields}. */
  static boolean isUntouched(RenderedImage image, Fields fields) {
    Fingerprint known = READ.get(image);
    long first = fields.integer(Tags.STRIP_OFFSETS, fields.integer(Tags.TILE_OFFSETS, 0));
    return known != null && known.equals(new Fingerprint(first, checksum(image)));
  }

  /** Of the images that the reader makes, only a BufferedImage can change. */
  private static long checksum(RenderedImage image) {
    CRC32C checksum = new CRC32C();
    if (image instanceof BufferedImage buffered) {
      Raster raster = buffered.getRaster();
      if (raster.getDataBuffer() instanceof DataBufferByte bytes) {
        for (byte[] bank : bytes.getBankData()) {
          checksum.update(bank);
        }
      } else {
        Samples samples = ImagePictures.of(raster, null).format().samples();
        Packer packer = new Packer(samples, ByteOrder.nativeOrder(), raster);
        byte[] row = new byte[(int) (((long) raster.getWidth() * samples.bitsPerPixel() + 7) / 8)];
        for (int y = 0; y < raster.getHeight(); y++) {
          packer.pack(0, y, raster.getWidth(), row, 0);
          checksum.update(row);
        }
      }
    }
    return checksum.getValue();
  }
}
