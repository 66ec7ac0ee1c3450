package io.giftiff.gif.imageio;

import io.giftiff.plugin.support.Region;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Puts rows of indexes where a read's region wants them. */
final class RowPlacer {
  private final Region region;
  private final WritableRaster target;
  private final int bits;

  /** The target's own bytes, if rows can be written to them directly. */
  private final byte @Nullable [] bytes;

  private final byte[] kept;

  /** If {@code isOurs}, the reader made {@code image} and so knows its layout. */
  RowPlacer(Region region, BufferedImage image, boolean isOurs) {
    this.region = region;
    this.target = image.getRaster();
    this.bits = target.getSampleModel().getSampleSize(0);
    this.bytes = isOurs && region.destination().x == 0 ? bytesOf(image) : null;
    this.kept = new byte[bytes == null || region.stepX() > 1 ? region.destination().width : 0];
  }

  static byte[] bytesOf(BufferedImage image) {
    return ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
  }

  /** Stores the frame's row {@code y}, and returns the row that it became, or -1 if none. */
  int place(int y, byte[] indexes, int offset) {
    Rectangle to = region.destination();
    int below = y - region.source().y;
    if (below < 0 || below % region.stepY() != 0 || below / region.stepY() >= to.height) {
      return -1;
    }
    int toY = to.y + below / region.stepY();
    int from = offset + region.source().x;
    for (int x = 0; x < kept.length; x++) {
      kept[x] = indexes[from + x * region.stepX()];
    }
    if (bytes == null) {
      int band = region.destinationBands() == null ? 0 : region.destinationBands()[0];
      for (int x = 0; x < kept.length; x++) {
        target.setSample(to.x + x, toY, band, kept[x] & 0xff);
      }
    } else {
      int stride = (int) (((long) to.width * bits + 7) / 8);
      pack(
          kept.length > 0 ? kept : indexes,
          kept.length > 0 ? 0 : from,
          to.width,
          bytes,
          toY * stride);
    }
    return toY;
  }

  private void pack(byte[] indexes, int from, int count, byte[] out, int at) {
    if (bits == Byte.SIZE) {
      System.arraycopy(indexes, from, out, at, count);
      return;
    }
    int perByte = Byte.SIZE / bits;
    int mask = (1 << bits) - 1;
    ByteBuffer words = ByteBuffer.wrap(indexes);
    int x = 0;
    // Eight pixels at a time: three shifts pack them into as many bytes as a pixel has bits.
    for (; x <= count - Long.BYTES; x += Long.BYTES) {
      long word = words.getLong(from + x) & mask * 0x0101010101010101L;
      word = (word | word >>> 8 - bits) & 0x00ff00ff00ff00ffL;
      word = (word | word >>> 16 - 2 * bits) & 0x0000ffff0000ffffL;
      word |= word >>> 32 - 4 * bits;
      for (int i = bits - 1; i >= 0; i--) {
        out[at++] = (byte) (word >>> 8 * i);
      }
    }
    for (; x < count; x += perByte) {
      int packed = 0;
      for (int i = x; i < x + perByte; i++) {
        packed = packed << bits | (i < count ? indexes[from + i] & mask : 0);
      }
      out[at++] = (byte) packed;
    }
  }
}
