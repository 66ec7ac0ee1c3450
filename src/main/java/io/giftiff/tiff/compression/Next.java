package io.giftiff.tiff.compression;

import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Bits;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The 2-bit gray of NeXT computers. A row's first byte says that it is uncompressed, or that it is
 * white except for one uncompressed span. Any other byte is the first of the row's runs.
 */
final class Next extends RowDecompressor {
  private static final int DEPTH = 2;
  private static final int STORED_ROW = 0x00;
  private static final int STORED_SPAN = 0x40;

  private Next(Chunk chunk) {
    super(chunk);
  }

  static Factory factory(Directory directory, Layout layout) throws FormatException {
    requireDepth(directory, layout, DEPTH, Compression.NEXT);
    return Next::new;
  }

  @Override
  boolean decodeRow(byte[] out, int start) throws IOException {
    int code = data.read();
    return switch (code) {
      case STORED_ROW -> copy(chunk.rowBytes(), out, start);
      case STORED_SPAN -> decodeSpan(out, start);
      default -> decodeRuns(code, out, start);
    };
  }

  private boolean decodeSpan(byte[] out, int start) throws IOException {
    int offset = data.read() << 8 | data.read();
    int length = data.read() << 8 | data.read();
    if (length < 0) {
      return false;
    }
    if (offset + length > chunk.rowBytes()) {
      corrupt("a span goes past the end of its row");
      return false;
    }
    Arrays.fill(out, start, start + chunk.rowBytes(), (byte) 0xff);
    return copy(length, out, start + offset);
  }

  /** A run is one byte: a gray in the top two bits, and a count in the rest. */
  private boolean decodeRuns(int first, byte[] out, int start) throws IOException {
    long column = 0;
    for (int run = first; run >= 0; run = data.read()) {
      for (long end = Math.min(chunk.width(), column + (run & 0x3f)); column < end; column++) {
        Bits.put(out, start, DEPTH * column, DEPTH, ByteOrder.BIG_ENDIAN, run >> 6);
      }
      if (column == chunk.width()) {
        return true;
      }
    }
    return false;
  }

  private boolean copy(int length, byte[] out, int start) throws IOException {
    return data.readNBytes(out, start, length) == length;
  }
}
