package io.giftiff.coding;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;

/** Gathers bytes into blocks. How they are split among calls never changes the output. */
final class ContainerOutputStream extends OutputStream {
  private final ContainerCodec coder;
  private final OutputStream sink;
  private final CRC32 checksum = new CRC32();
  private final BitWriter coded = new BitWriter();
  private byte[] block = {};
  private int length;
  private boolean closed;

  ContainerOutputStream(ContainerCodec coder, OutputStream sink) throws IOException {
    this.coder = coder;
    this.sink = sink;
    byte[] header = coder.header().toBytes();
    checksum.update(header);
    sink.write(header);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    if (closed) {
      throw new IOException("the stream is closed");
    }
    for (int end = offset + count; offset < end; ) {
      int taken = Math.min(end - offset, ContainerCodec.BLOCK - length);
      if (length + taken > block.length) {
        block = Arrays.copyOf(block, Math.min(2 * length + taken, ContainerCodec.BLOCK));
      }
      System.arraycopy(bytes, offset, block, length, taken);
      offset += taken;
      length += taken;
      if (length == ContainerCodec.BLOCK) {
        writeBlock();
      }
    }
  }

  /** Flushes whole blocks only. */
  @Override
  public void flush() throws IOException {
    sink.flush();
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (sink) {
      if (length > 0) {
        writeBlock();
      }
      writeBlock();
    }
  }

  private void writeBlock() throws IOException {
    int plainLength = length;
    length = 0;
    coded.reset();
    if (plainLength > 0) {
      coder.encode(block, plainLength, coded);
      checksum.update(block, 0, plainLength);
    }
    sink.write(
        ByteBuffer.allocate(ContainerCodec.BLOCK_HEADER)
            .putInt(plainLength)
            .putInt(coded.size())
            .putInt((int) checksum.getValue())
            .array());
    coded.writeTo(sink);
  }
}
