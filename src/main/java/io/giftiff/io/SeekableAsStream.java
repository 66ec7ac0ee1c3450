package io.giftiff.io;

import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.stream.ImageOutputStream;

/** A seekable output as an ordinary stream, which needs no closing. */
public final class SeekableAsStream extends OutputStream {
  private final ImageOutputStream out;

  /** Writes to {@code out}, wherever its position is. */
  public SeekableAsStream(ImageOutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    out.write(bytes, offset, count);
  }
}
