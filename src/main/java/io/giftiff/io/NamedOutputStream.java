package io.giftiff.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;

/** Makes a stream's failures name it, so that they are not blamed on the input being read. */
public final class NamedOutputStream extends FilterOutputStream {
  private final String name;

  public NamedOutputStream(OutputStream out, String name) {
    super(out);
    this.name = name;
  }

  /** A failure as one of a named file. */
  public static FileSystemException failure(String name, IOException cause) {
    FileSystemException failure =
        new FileSystemException(
            name,
            null,
            cause instanceof FileSystemException named ? named.getReason() : cause.getMessage());
    failure.initCause(cause);
    return failure;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      super.close();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }
}
