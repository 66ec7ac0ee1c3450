package io.giftiff.convert;

import io.giftiff.plugin.support.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/**
 * A file that appears whole or not at all. Content goes to a temporary file beside it, which {@link
 * #commit} renames. Closing without that deletes the temporary file.
 */
public final class OutputFile implements Closeable {
  private final AtomicFile file;

  private OutputFile(AtomicFile file) {
    this.file = file;
  }

  /**
   * Begins a file.
   *
   * @throws FileAlreadyExistsException if it exists and may not be overwritten
   */
  public static OutputFile create(Path target, boolean overwrite) throws IOException {
    return new OutputFile(AtomicFile.create(target, overwrite));
  }

  /** Opens the content for writing. The stream's failures name the file that is being made. */
  public OutputStream open() throws IOException {
    return file.open();
  }

  Path temporary() throws IOException {
    return file.temporary();
  }

  static boolean isTemporary(Path file) {
    return AtomicFile.isTemporary(file);
  }

  FileSystemException failure(IOException cause) {
    return file.failure(cause);
  }

  /** Gives the content its name. Close whatever writes to it first. */
  public void commit() throws IOException {
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
