package io.giftiff.lzw;

import java.io.IOException;
import java.io.OutputStream;

/** Encodes what is written to it, in bounded memory. */
public final class LzwOutputStream extends OutputStream {
  private final OutputStream sink;
  private final LzwEncoder encoder;
  private final byte[] oneByte = new byte[1];
  private boolean finished;

  public LzwOutputStream(LzwDialect dialect, OutputStream sink) {
    this.sink = sink;
    this.encoder = new LzwEncoder(dialect, sink);
  }

  @Override
  public void write(int value) throws IOException {
    oneByte[0] = (byte) value;
    write(oneByte, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (finished) {
      throw new IOException("the stream is finished");
    }
    encoder.write(bytes, offset, length);
  }

  /** Flushes whole bytes only: the string being matched has no code until it ends. */
  @Override
  public void flush() throws IOException {
    encoder.drain();
    sink.flush();
  }

  /** Ends the code stream and leaves the underlying stream open. */
  public void finish() throws IOException {
    if (!finished) {
      finished = true;
      try (encoder) {
        encoder.finish();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (sink) {
      finish();
    }
  }
}
