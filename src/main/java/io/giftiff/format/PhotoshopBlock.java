package io.giftiff.format;

import io.giftiff.tiff.tags.PhotoshopResources;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** The IPTC records among Photoshop's image resources, which is where a JPEG keeps them. */
final class PhotoshopBlock {
  /** "8BIM" */
  private static final int SIGNATURE = 0x3842494d;

  private static final int IPTC = 1028;

  private PhotoshopBlock() {}

  static boolean isOne(byte[] block) {
    return block.length >= Integer.BYTES && ByteBuffer.wrap(block).getInt() == SIGNATURE;
  }

  /** The records, or no bytes if there are none. */
  static byte[] iptc(byte[] block) {
    for (PhotoshopResources.Resource resource : PhotoshopResources.split(block, warning -> {})) {
      if (resource.id() == IPTC) {
        return resource.data();
      }
    }
    return new byte[0];
  }

  /** The resources with other records, or with none. */
  static byte[] withIptc(byte[] block, byte[] iptc) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    if (iptc.length > 0) {
      // An empty name takes two bytes, and the data is padded to an even length.
      out.writeBytes(
          ByteBuffer.allocate(12 + iptc.length + iptc.length % 2)
              .putInt(SIGNATURE)
              .putChar((char) IPTC)
              .putChar('\0')
              .putInt(iptc.length)
              .put(iptc)
              .array());
    }
    for (PhotoshopResources.Resource resource : PhotoshopResources.split(block, warning -> {})) {
      if (resource.id() != IPTC) {
        out.writeBytes(resource.bytes());
      }
    }
    return out.toByteArray();
  }
}
