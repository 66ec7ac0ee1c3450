package io.giftiff.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** The IPTC records among Photoshop's image resources, which is where a JPEG keeps them. */
public final class PhotoshopBlock {

  private PhotoshopBlock() {}

  public static boolean isOne(byte[] block) {
    return block.length >= Integer.BYTES
        && ByteBuffer.wrap(block).getInt() == PhotoshopResources.SIGNATURE;
  }

  /** The IPTC records in the resource {@code block}, or no bytes if there are none. */
  public static byte[] iptc(byte[] block) {
    for (PhotoshopResources.Resource resource : PhotoshopResources.split(block, warning -> {})) {
      if (resource.id() == PhotoshopResources.IPTC) {
        return resource.data();
      }
    }
    return new byte[0];
  }

  /** {@code block} with its IPTC records replaced by {@code iptc}, or removed if that is empty. */
  public static byte[] withIptc(byte[] block, byte[] iptc) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(PhotoshopResources.iptcResource(iptc));
    for (PhotoshopResources.Resource resource : PhotoshopResources.split(block, warning -> {})) {
      if (resource.id() != PhotoshopResources.IPTC) {
        out.writeBytes(resource.bytes());
      }
    }
    return out.toByteArray();
  }
}
