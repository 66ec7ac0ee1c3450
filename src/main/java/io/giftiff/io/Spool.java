package io.giftiff.io;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import javax.imageio.stream.ImageOutputStreamImpl;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written now and read back later. A few megabytes stay in memory. More go to a
 * temporary file, which has no name on systems that allow it and so cannot be left behind. Its
 * failures name the temporary folder, so that a full disk is not blamed on an input.
 */
public final class Spool extends ImageOutputStreamImpl {
  private static final int MOST_IN_MEMORY = 4 << 20;

  /** A channel copies each transfer through a native buffer of its size. */
  private static final int LARGEST_TRANSFER = 1 << 20;

  private byte[] memory = {};
  private @Nullable FileChannel file;
  private long length;

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    int count = readAt(streamPos, into, offset, most);
    bitOffset = 0;
    streamPos += Math.max(count, 0);
    return count;
  }

  /**
   * Reads at {@code position}, without moving the stream's own. It returns the count, or -1 at the
   * end.
   */
  int readAt(long position, byte[] into, int offset, int most) throws IOException {
    Interruption.checkOperation();
    if (position >= length) {
      return most == 0 ? 0 : -1;
    }
    int count = (int) Math.min(Math.min(most, LARGEST_TRANSFER), length - position);
    if (file != null) {
      return file.read(ByteBuffer.wrap(into, offset, count), position);
    }
    System.arraycopy(memory, (int) position, into, offset, count);
    return count;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    Interruption.checkOperation();
    long end = streamPos + count;
    if (file == null && end <= MOST_IN_MEMORY) {
      if (end > memory.length) {
        memory = Arrays.copyOf(memory, (int) Math.min(MOST_IN_MEMORY, 2 * end));
      }
      System.arraycopy(bytes, offset, memory, (int) streamPos, count);
    } else {
      try {
        writeFully(file(), bytes, offset, count, streamPos);
      } catch (IOException e) {
        throw NamedOutputStream.failure(
            "a temporary file in " + System.getProperty("java.io.tmpdir"), e);
      }
    }
    streamPos = end;
    length = Math.max(length, end);
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("giftiff", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      writeFully(file, memory, 0, (int) length, 0);
      memory = new byte[0];
    }
    return file;
  }

  private static void writeFully(
      FileChannel file, byte[] bytes, int offset, int count, long position) throws IOException {
    for (int done = 0; done < count; ) {
      done +=
          file.write(
              ByteBuffer.wrap(bytes, offset + done, Math.min(count - done, LARGEST_TRANSFER)),
              position + done);
    }
  }

  /** This as an ordinary stream, which needs no closing. */
  public OutputStream asStream() {
    return new SeekableAsStream(this);
  }

  /** Writes all that it holds to {@code out}. */
  public void copyTo(OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (long done = 0; done < length; ) {
      int count = readAt(done, buffer, 0, buffer.length);
      out.write(buffer, 0, count);
      done += count;
    }
  }

  @Override
  public void close() throws IOException {
    memory = new byte[0];
    if (file != null) {
      file.close();
    }
  }
}
