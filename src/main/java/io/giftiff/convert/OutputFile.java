package io.giftiff.convert;

import io.giftiff.io.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;

/**
 * A file that appears whole or not at all. Content goes to a temporary file beside it, which {@link
 * #commit} renames. Closing without that deletes the temporary file.
 *
 * @deprecated It was never meant as API. {@link Converter} writes its files in this way by itself.
 */
@Deprecated(since = "0.2.0")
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

  /** Gives the content its name. Close whatever writes to it first. */
  public void commit() throws IOException {
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
