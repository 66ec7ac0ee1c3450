package io.giftiff.gif.block;

import java.io.IOException;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes by their offset, read from a stream in bulk. */
final class ByteSource {
  /** In place of a byte that lies past the end. */
  static final int END = -1;

  private static final int WINDOW = 1 << 14;

  private final ImageInputStream stream;
  private final long origin;
  private final byte[] window = new byte[WINDOW];
  private long windowStart;
  private int windowLength;

  /** The file begins at the stream's position. */
  ByteSource(ImageInputStream stream) throws IOException {
    this.stream = stream;
    this.origin = stream.getStreamPosition();
  }

  /** The byte at an offset, or {@link #END}. */
  int at(long offset) throws IOException {
    return holds(offset) || load(offset) ? window[(int) (offset - windowStart)] & 0xff : END;
  }

  /** Copies bytes and returns their count, which is short only at the end of the file. */
  int read(long offset, byte[] out, int at, int length) throws IOException {
    int done = 0;
    while (done < length && (holds(offset + done) || load(offset + done))) {
      int from = (int) (offset + done - windowStart);
      int count = Math.min(length - done, windowLength - from);
      System.arraycopy(window, from, out, at + done, count);
      done += count;
    }
    return done;
  }

  /** So many bytes, or null if the file ends first. */
  byte @Nullable [] exactly(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    return read(offset, bytes, 0, length) == length ? bytes : null;
  }

  /** Leaves the stream at an offset, as if it had not been read ahead in. */
  void leaveAt(long offset) throws IOException {
    stream.seek(origin + offset);
  }

  /** Lets the stream drop what it has cached before an offset. */
  void discardBefore(long offset) throws IOException {
    leaveAt(offset);
    stream.flushBefore(origin + offset);
  }

  private boolean holds(long offset) {
    return offset >= windowStart && offset < windowStart + windowLength;
  }

  private boolean load(long offset) throws IOException {
    if (origin + offset < stream.getFlushedPosition()) {
      throw new IIOException("the stream has been flushed past byte " + offset + " of the GIF");
    }
    windowLength = 0;
    windowStart = offset;
    leaveAt(offset);
    windowLength = Math.max(0, stream.read(window, 0, WINDOW));
    return windowLength > 0;
  }
}
