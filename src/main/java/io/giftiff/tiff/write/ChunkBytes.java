package io.giftiff.tiff.write;

import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Buffers;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.IIOException;

/** An encoded chunk, in a pooled array that closing gives back. */
final class ChunkBytes extends OutputStream {
  private final int index;
  private byte[] bytes = Buffers.borrow(0);
  private int size;

  ChunkBytes(int index) {
    this.index = index;
  }

  /** The chunk's place in its page's lists of offsets and byte counts. */
  int index() {
    return index;
  }

  byte[] bytes() {
    return bytes;
  }

  int size() {
    return size;
  }

  @Override
  public void write(int value) throws IIOException {
    makeRoom(1);
    bytes[size++] = (byte) value;
  }

  @Override
  public void write(byte[] from, int offset, int length) throws IIOException {
    makeRoom(length);
    System.arraycopy(from, offset, bytes, size, length);
    size += length;
  }

  private void makeRoom(int more) throws IIOException {
    if (more <= bytes.length - size) {
      return;
    }
    if (more > Allocation.MAX_ARRAY - size) {
      throw new IIOException("a strip or tile encodes to more than 2 GiB");
    }
    byte[] full = bytes;
    bytes =
        Arrays.copyOf(
            full, (int) Math.min(Allocation.MAX_ARRAY, Math.max(2L * size, size + (long) more)));
    Buffers.release(full);
  }

  @Override
  public void close() {
    Buffers.release(bytes);
    bytes = new byte[0];
  }
}
