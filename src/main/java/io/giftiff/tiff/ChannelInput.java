package io.giftiff.tiff;

import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.SharedChannel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.InterruptibleChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * A channel as a stream. A small read fetches a block and keeps it, since a directory and its
 * values lie together and each read of a remote file is a request.
 */
final class ChannelInput extends ImageInputStreamImpl {
  private static final int BLOCK_BYTES = 16 << 10;
  private static final int MOST_BLOCKS = 4;

  /** A file's channel copies each read through a native buffer of its size. */
  private static final int LARGEST_READ = 1 << 20;

  private record Block(long start, ByteBuffer bytes) {}

  private final SeekableByteChannel channel;
  private final long length;

  /** Null if no interrupt can close the channel. */
  private final @Nullable SharedChannel shared;

  /** The latest first. */
  private final Deque<Block> blocks = new ArrayDeque<>();

  ChannelInput(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.shared = channel instanceof InterruptibleChannel ? new SharedChannel() : null;
    this.length = access(channel::size);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    checkClosed();
    bitOffset = 0;
    if (streamPos >= length) {
      return most == 0 ? 0 : -1;
    }
    int count;
    if (most >= BLOCK_BYTES) {
      count = fetch(ByteBuffer.wrap(into, offset, Math.min(most, LARGEST_READ)));
    } else {
      Block block = block();
      int at = (int) (streamPos - block.start());
      count = Math.min(most, block.bytes().limit() - at);
      block.bytes().get(at, into, offset, count);
    }
    streamPos += count;
    return count;
  }

  /** A block that holds the current position. */
  private Block block() throws IOException {
    for (Block block : blocks) {
      if (block.start() <= streamPos && streamPos - block.start() < block.bytes().limit()) {
        return block;
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    blocks.addFirst(new Block(streamPos, bytes.limit(fetch(bytes))));
    if (blocks.size() > MOST_BLOCKS) {
      blocks.removeLast();
    }
    return blocks.getFirst();
  }

  /** Reads at least one byte from the current position, and returns how many. */
  private int fetch(ByteBuffer into) throws IOException {
    into.limit(into.position() + (int) Math.min(into.remaining(), length - streamPos));
    int count = access(() -> channel.position(streamPos).read(into));
    if (count <= 0) {
      throw new EOFException("the channel gave no byte at " + streamPos + " of its " + length);
    }
    return count;
  }

  private <T> T access(Pipeline.Task<T> access) throws IOException {
    return shared == null ? access.run() : shared.call(access);
  }
}
