package io.giftiff.io;

import io.giftiff.plugin.support.Pipeline;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.InterruptibleChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * A channel as a stream. Each read of a remote file is a request, so a small read fetches a block
 * and keeps it, since a directory and its values lie together, and ranges that a decoder has
 * announced are fetched with their neighbours.
 */
public final class ChannelInput extends ImageInputStreamImpl {
  private static final int BLOCK_BYTES = 16 << 10;
  private static final int MOST_BLOCKS = 4;

  /** A file's channel copies each read through a native buffer of its size. */
  private static final int LARGEST_READ = 1 << 20;

  /** The most bytes that are fetched for one run of ranges, and how many runs are kept. */
  private static final int LARGEST_RUN = 2 << 20;

  private static final int MOST_RUNS = 8;

  /** Ranges count as adjacent across such a gap. GDAL leaves 8 bytes between its tiles. */
  private static final int LARGEST_GAP = 256;

  /** The bytes from {@code start} up to {@code end}. */
  public record Range(long start, long end) {}

  private record Block(long start, ByteBuffer bytes) {
    boolean holds(long position) {
      return start <= position && position - start < bytes.limit();
    }
  }

  private final SeekableByteChannel channel;
  private final long length;

  /** Null if no interrupt can close the channel. */
  private final @Nullable SharedChannel shared;

  /** The latest first. */
  private final Deque<Block> blocks = new ArrayDeque<>();

  /** The ends of the announced runs that have not been fetched, by their starts. */
  private final NavigableMap<Long, Long> announced = new TreeMap<>();

  /** The runs that have been fetched, the latest first. */
  private final Deque<Block> runs = new ArrayDeque<>();

  public ChannelInput(SeekableByteChannel channel) throws IOException {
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
  public synchronized int read(byte[] into, int offset, int most) throws IOException {
    checkClosed();
    bitOffset = 0;
    if (streamPos >= length) {
      return most == 0 ? 0 : -1;
    }
    int count;
    Block run = run();
    if (run == null && most >= BLOCK_BYTES) {
      count = fetch(ByteBuffer.wrap(into, offset, Math.min(most, LARGEST_READ)), streamPos);
    } else {
      Block block = run != null ? run : block();
      int at = (int) (streamPos - block.start());
      count = Math.min(most, block.bytes().limit() - at);
      block.bytes().get(at, into, offset, count);
    }
    streamPos += count;
    return count;
  }

  /**
   * Says that {@code ranges} are about to be read, until the result is closed. Adjacent ones are
   * then fetched in one read.
   */
  public synchronized Closeable announce(List<Range> ranges) {
    List<Range> sorted = ranges.stream().sorted(Comparator.comparingLong(Range::start)).toList();
    Set<Long> starts = new HashSet<>();
    for (int first = 0, next; first < sorted.size(); first = next) {
      long start = sorted.get(first).start();
      long end = sorted.get(first).end();
      for (next = first + 1;
          next < sorted.size()
              && sorted.get(next).start() - end <= LARGEST_GAP
              && sorted.get(next).end() - start <= LARGEST_RUN;
          next++) {
        end = Math.max(end, sorted.get(next).end());
      }
      if (next > first + 1 && end - start <= LARGEST_RUN) {
        announced.put(start, Math.min(end, length));
        starts.add(start);
      }
    }
    return () -> forget(starts);
  }

  private synchronized void forget(Set<Long> starts) {
    starts.forEach(announced::remove);
    runs.removeIf(run -> starts.contains(run.start()));
  }

  /** The announced run that holds the current position, or null. */
  private @Nullable Block run() throws IOException {
    Block cached = cachedIn(runs);
    if (cached != null) {
      return cached;
    }
    Map.Entry<Long, Long> range = announced.floorEntry(streamPos);
    if (range == null || range.getValue() <= streamPos) {
      return null;
    }
    announced.remove(range.getKey());
    ByteBuffer bytes = ByteBuffer.allocate((int) (range.getValue() - range.getKey()));
    while (bytes.hasRemaining()) {
      fetch(bytes, range.getKey() + bytes.position());
    }
    return keep(new Block(range.getKey(), bytes), runs, MOST_RUNS);
  }

  /** A block that holds the current position. */
  private Block block() throws IOException {
    Block cached = cachedIn(blocks);
    if (cached != null) {
      return cached;
    }
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    return keep(new Block(streamPos, bytes.limit(fetch(bytes, streamPos))), blocks, MOST_BLOCKS);
  }

  /** The block in {@code cache} that holds the current position, or null. */
  private @Nullable Block cachedIn(Deque<Block> cache) {
    for (Block block : cache) {
      if (block.holds(streamPos)) {
        return block;
      }
    }
    return null;
  }

  /** Adds {@code block} to {@code cache}, which keeps the latest {@code most}, and returns it. */
  private static Block keep(Block block, Deque<Block> cache, int most) {
    cache.addFirst(block);
    if (cache.size() > most) {
      cache.removeLast();
    }
    return block;
  }

  /** Reads at least one byte from {@code position}, and returns how many. */
  private int fetch(ByteBuffer into, long position) throws IOException {
    into.limit(into.position() + (int) Math.min(into.remaining(), length - position));
    int count = access(() -> channel.position(position).read(into));
    if (count <= 0) {
      throw new EOFException("the channel gave no byte at " + position + " of its " + length);
    }
    return count;
  }

  private <T> T access(Pipeline.Task<T> access) throws IOException {
    return shared == null ? access.run() : shared.call(access);
  }
}
