package io.giftiff.lzw;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * Decodes a code stream in bounded memory. After the last good byte it throws {@link
 * CodecException} for an undefined code, or for a stream that lacks its dialect's stop code.
 */
public final class LzwInputStream extends InputStream {
  private final InputStream source;
  private final LzwDecoder decoder;
  private final boolean needsStopCode;

  /** Large, since long strings are copied quickly only from output of the same fill. */
  private final byte[] buffer;

  private int start;
  private int end;
  private boolean closed;

  public LzwInputStream(LzwDialect dialect, InputStream source) {
    this.source = source;
    this.decoder = new LzwDecoder(dialect, source);
    this.needsStopCode = dialect.stopCode() != LzwDialect.NONE;
    this.buffer = new byte[16 * Math.max(dialect.tableSize(), 4096)];
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[start++] & 0xff : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (length == 0) {
      return 0;
    }
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, end - start);
    System.arraycopy(buffer, start, bytes, offset, count);
    start += count;
    return count;
  }

  @Override
  public int available() {
    return end - start;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    decoder.close();
    source.close();
  }

  private boolean fill() throws IOException {
    if (closed) {
      throw new IOException("the stream is closed");
    }
    if (start == end) {
      end = decoder.read(buffer, 0, buffer.length);
      start = 0;
    }
    if (start < end) {
      return true;
    }
    if (decoder.ending() == LzwDecoder.Ending.UNDEFINED_CODE) {
      throw new CodecException(
          "undefined LZW code near byte "
              + decoder.bytesConsumed()
              + ": the data is damaged or of another dialect");
    }
    if (decoder.ending() == LzwDecoder.Ending.END_OF_INPUT && needsStopCode) {
      throw new CodecException("the LZW data is cut off before its stop code");
    }
    return false;
  }
}
