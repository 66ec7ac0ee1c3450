package io.giftiff.gif.encode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A file in memory. Unlike an array that doubles, it takes little more room than its length. */
final class HeldBytes extends OutputStream {
  private static final int PIECE_BYTES = 1 << 16;

  private final List<byte[]> pieces = new ArrayList<>();
  private final ByteArrayOutputStream last = new ByteArrayOutputStream();
  private long size;

  long size() {
    return size;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(length - done, PIECE_BYTES - last.size());
      last.write(bytes, offset + done, count);
      if (last.size() == PIECE_BYTES) {
        pieces.add(last.toByteArray());
        last.reset();
      }
    }
    size += length;
  }

  /** Writes all that it holds to {@code out}, and frees that memory. */
  void moveTo(OutputStream out) throws IOException {
    for (byte[] piece : pieces) {
      out.write(piece);
    }
    last.writeTo(out);
    pieces.clear();
    last.reset();
  }

  /** All that it holds, which must fit one array. */
  byte[] toArray() {
    ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size));
    pieces.forEach(all::put);
    return all.put(last.toByteArray()).array();
  }
}
