package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Reads the blocks after a container's header. It gives out no byte before checking its block. */
final class ContainerInputStream extends InputStream {
  /** The most coded bytes for each plain byte. The widest LZ77 triple has 44 bits. */
  private static final int MOST_EXPANSION = 8;

  private final ContainerCodec coder;
  private final InputStream source;
  private final CRC32 checksum = new CRC32();
  private byte[] block = {};
  private int position;
  private long blockOffset = ContainerHeader.SIZE;
  private boolean ended;

  /** Once set, every read fails with it, so a fault cannot be skipped by reading on. */
  private @Nullable IOException failure;

  ContainerInputStream(ContainerHeader header, ContainerCodec coder, InputStream source) {
    this.coder = coder;
    this.source = source;
    checksum.update(header.toBytes());
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? block[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, available());
    System.arraycopy(block, position, bytes, offset, count);
    position += count;
    return count;
  }

  @Override
  public int available() {
    return failure == null ? block.length - position : 0;
  }

  @Override
  public void close() throws IOException {
    failure = new IOException("the stream is closed");
    source.close();
  }

  private boolean hasMore() throws IOException {
    if (failure == null && position == block.length && !ended) {
      try {
        readBlock();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return !ended;
  }

  private void readBlock() throws IOException {
    ByteBuffer fields = ByteBuffer.wrap(readExactly(ContainerCodec.BLOCK_HEADER));
    int plainLength = fields.getInt();
    int codedLength = fields.getInt();
    if (plainLength < 0
        || plainLength > ContainerCodec.BLOCK
        || codedLength < 0
        || codedLength > MOST_EXPANSION * (plainLength + Math.min(plainLength, 8))) {
      throw damaged("its lengths are impossible");
    }
    decode(new BitReader(readExactly(codedLength)), plainLength);
    checksum.update(block);
    if ((int) checksum.getValue() != fields.getInt()) {
      throw damaged("its CRC-32 does not match");
    }
    blockOffset += ContainerCodec.BLOCK_HEADER + codedLength;
    ended = plainLength == 0;
    if (ended && source.read() >= 0) {
      throw new CodecException("other data follows the stream's end at byte " + blockOffset);
    }
  }

  private void decode(BitReader coded, int plainLength) throws IOException {
    block = plainLength == block.length ? block : new byte[plainLength];
    position = 0;
    try {
      if (plainLength > 0) {
        coder.decode(coded, block);
      }
    } catch (CodecException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
    if (!coded.isAtEnd()) {
      throw damaged("its codes do not match its length");
    }
  }

  /** Memory grows with the bytes that arrive, not with the number claimed. */
  private byte[] readExactly(int count) throws IOException {
    byte[] bytes = source.readNBytes(count);
    if (bytes.length < count) {
      throw new CodecException("the data is cut off in the block at byte " + blockOffset);
    }
    return bytes;
  }

  private CodecException damaged(String cause) {
    return new CodecException("the block at byte " + blockOffset + " is damaged: " + cause);
  }
}
