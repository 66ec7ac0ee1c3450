package io.giftiff.gif.block;

import java.io.IOException;
import java.io.InputStream;

/** The content of a chain of data sub-blocks (section 15), up to its terminator. */
final class SubBlocks extends InputStream {
  private final ByteSource source;
  private long position;
  private int leftInBlock;
  private long length;
  private int lastTwoBytes;
  private boolean terminated;
  private boolean cutOff;

  SubBlocks(ByteSource source, long offset) {
    this.source = source;
    this.position = offset;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  /** Fills the range unless the chain ends. */
  @Override
  public int read(byte[] out, int offset, int wanted) throws IOException {
    int done = 0;
    while (done < wanted && hasMore()) {
      int count = source.read(position, out, offset + done, Math.min(wanted - done, leftInBlock));
      cutOff = count == 0;
      pass(count);
      done += count;
    }
    for (int i = Math.max(0, done - 2); i < done; i++) {
      lastTwoBytes = lastTwoBytes >> 8 | (out[offset + i] & 0xff) << 8;
    }
    return done == 0 && wanted > 0 ? -1 : done;
  }

  /** Skips whatever is left, and returns whether a terminator ended it. */
  boolean skipRest() throws IOException {
    while (hasMore()) {
      pass(leftInBlock);
    }
    return terminated;
  }

  /** The offset of the next byte in the file. */
  long position() {
    return position;
  }

  /** The bytes of content read or skipped so far. */
  long length() {
    return length;
  }

  /** The last bytes that were read, as a little-endian number. */
  int lastTwoBytes() {
    return lastTwoBytes;
  }

  private void pass(int count) {
    position += count;
    length += count;
    leftInBlock -= count;
  }

  private boolean hasMore() throws IOException {
    if (leftInBlock == 0 && !terminated && !cutOff) {
      int size = source.at(position);
      terminated = size == 0;
      cutOff = size == ByteSource.END;
      if (!cutOff) {
        position++;
        leftInBlock = size;
        // Every sub-block is followed by the size of another, so that byte is certain too.
        source.announce(terminated ? position : position + size + 1);
      }
    }
    return !terminated && !cutOff;
  }
}
