package io.giftiff.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import org.apache.commons.io.output.ProxyOutputStream;

/** Makes a stream's failures name it, so that they are not blamed on the input being read. */
public final class NamedOutputStream extends ProxyOutputStream {
  private final String name;

  public NamedOutputStream(OutputStream out, String name) {
    super(out);
    this.name = name;
  }

  /** The {@code cause} as a failure of the file {@code name}. */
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
  protected void handleIOException(IOException cause) throws IOException {
    throw failure(name, cause);
  }
}
