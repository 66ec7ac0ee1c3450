package io.giftiff.gif.block;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.StreamLimit;
import java.io.IOException;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes by their offset, read from a stream in bulk. A stream of unknown length may be an
 * open connection, so it is asked only for bytes that the file has announced.
 */
final class ByteSource {
  /** In place of a byte that lies past the end. */
  static final int END = -1;

  private static final int WINDOW = 1 << 14;

  private final ImageInputStream stream;
  private final long origin;
  private Limits limits;
  private final boolean lengthIsKnown;
  private final byte[] window;
  private long windowStart;
  private int windowLength;

  /**
   * The file's own sizes promise bytes up to this offset, so reading that far cannot block on bytes
   * that never come.
   */
  private long announced;

  /** The stream's position up to which the limit on its length is known to allow reading. */
  private long admitted;

  /** The file begins at the stream's position. */
  ByteSource(ImageInputStream stream, Limits limits) throws IOException {
    this.stream = stream;
    this.origin = stream.getStreamPosition();
    this.limits = limits;
    long length = stream.length();
    this.lengthIsKnown = length >= 0;
    this.announced = lengthIsKnown ? Long.MAX_VALUE : 0;
    this.window = new byte[lengthIsKnown ? (int) Math.min(WINDOW, length + 1) : WINDOW];
  }

  Limits limits() {
    return limits;
  }

  void limitTo(Limits others) {
    limits = others;
  }

  /** Whether the stream knows its length, so that no read has to wait for more bytes to arrive. */
  boolean lengthIsKnown() {
    return lengthIsKnown;
  }

  /** Records that the file, unless it is cut off, reaches at least to the offset {@code end}. */
  void announce(long end) {
    announced = Math.max(announced, end);
  }

  /** Whether there is a byte at {@code offset}, if that can be told without waiting for one. */
  boolean isKnownToHave(long offset) throws IOException {
    return lengthIsKnown && at(offset) != END;
  }

  /** The byte at {@code offset}, or {@link #END}. */
  int at(long offset) throws IOException {
    return holds(offset) || load(offset) ? window[(int) (offset - windowStart)] & 0xff : END;
  }

  /** Copies bytes and returns their count, which is short only at the end of the file. */
  int read(long offset, byte[] out, int at, int length) throws IOException {
    announce(offset + length);
    int done = 0;
    while (done < length && (holds(offset + done) || load(offset + done))) {
      int from = (int) (offset + done - windowStart);
      int count = Math.min(length - done, windowLength - from);
      System.arraycopy(window, from, out, at + done, count);
      done += count;
    }
    return done;
  }

  /** The {@code length} bytes at {@code offset}, or null if the file ends first. */
  byte @Nullable [] exactly(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    return read(offset, bytes, 0, length) == length ? bytes : null;
  }

  /** Moves the stream to {@code offset}, which undoes any reading ahead. */
  void leaveAt(long offset) throws IOException {
    stream.seek(origin + offset);
  }

  /** Lets the stream drop what it has cached before {@code offset}. */
  void discardBefore(long offset) throws IOException {
    leaveAt(offset);
    stream.flushBefore(origin + offset);
  }

  private boolean holds(long offset) {
    return offset >= windowStart && offset < windowStart + windowLength;
  }

  /**
   * Checks {@code position} against the stream limit, and admits up to a window more, so that not
   * every sub-block needs a check.
   */
  private void admit(long position) throws LimitException {
    StreamLimit.check(stream, position, limits);
    admitted = Math.min(position + WINDOW, StreamLimit.end(stream, limits));
  }

  private boolean load(long offset) throws IOException {
    Interruption.checkOperation();
    if (origin + offset < stream.getFlushedPosition()) {
      throw new IIOException("the stream has been flushed past byte " + offset + " of the GIF");
    }
    announce(offset + 1);
    int wanted = (int) Math.min(window.length, announced - offset);
    if (!lengthIsKnown && origin + offset + wanted > admitted) {
      admit(origin + offset + wanted);
    }
    windowLength = 0;
    windowStart = offset;
    leaveAt(offset);
    windowLength = Math.max(0, stream.read(window, 0, wanted));
    return windowLength > 0;
  }
}
