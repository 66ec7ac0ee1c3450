package io.giftiff.plugin.support;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * A file or a stream, made readable in any order and any number of times. A long stream goes to a
 * temporary file, which has no name on systems that allow it and so cannot be left behind.
 */
public final class RandomInput implements Closeable {
  private static final int MOST_IN_MEMORY = 4 << 20;

  private final byte[] bytes;
  private final @Nullable FileChannel channel;

  private RandomInput(byte[] bytes, @Nullable FileChannel channel) {
    this.bytes = bytes;
    this.channel = channel;
  }

  /** Opens a file under the default limits. */
  public static RandomInput of(Path path) throws IOException {
    return of(path, Limits.defaults());
  }

  /** Opens a file. A pipe or a device is read like any other stream. */
  public static RandomInput of(Path path, Limits limits) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a folder");
    }
    if (Files.isRegularFile(path)) {
      return new RandomInput(new byte[0], FileChannel.open(path));
    }
    try (InputStream in = Files.newInputStream(path)) {
      return of(in, limits);
    }
  }

  /** Reads a stream under the default limits. */
  public static RandomInput of(InputStream in) throws IOException {
    return of(in, Limits.defaults());
  }

  /** Reads a stream to its end, unless that is past the limit on streams, and leaves it open. */
  public static RandomInput of(InputStream in, Limits limits) throws IOException {
    byte[] start = in.readNBytes(MOST_IN_MEMORY);
    StreamLimit.checkLength(start.length, limits);
    if (start.length < MOST_IN_MEMORY) {
      return new RandomInput(start, null);
    }
    FileChannel spool =
        FileChannel.open(
            Files.createTempFile("giftiff", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      OutputStream out = Channels.newOutputStream(spool);
      out.write(start);
      // The first bytes are written, so their array is free to be the buffer.
      for (int count = in.read(start); count >= 0; count = in.read(start)) {
        StreamLimit.checkLength(spool.position() + count, limits);
        out.write(start, 0, count);
      }
      return new RandomInput(new byte[0], spool);
    } catch (IOException | RuntimeException e) {
      spool.close();
      throw e;
    }
  }

  public long size() throws IOException {
    return channel == null ? bytes.length : channel.size();
  }

  /** A stream from the start, which needs no closing. */
  public ImageInputStream stream() {
    return channel == null ? new ByteArrayImageInputStream(bytes) : new ChannelStream(channel);
  }

  /** The first bytes, by which a format is known. */
  public byte[] start() throws IOException {
    return Providers.peek(stream(), 64);
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }

  /** Reads by position, so that streams on one channel do not disturb each other. */
  private static final class ChannelStream extends ImageInputStreamImpl {
    /** A channel copies each read through a native buffer of its size. */
    private static final int LARGEST_READ = 1 << 20;

    private final FileChannel channel;
    private final byte[] oneByte = new byte[1];

    ChannelStream(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public int read() throws IOException {
      return read(oneByte, 0, 1) < 0 ? -1 : oneByte[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count =
          channel.read(ByteBuffer.wrap(into, offset, Math.min(length, LARGEST_READ)), streamPos);
      bitOffset = 0;
      streamPos += Math.max(count, 0);
      return count;
    }

    @Override
    public long length() {
      try {
        return channel.size();
      } catch (IOException unknown) {
        return -1;
      }
    }
  }
}
