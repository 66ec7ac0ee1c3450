package io.giftiff.format;

import io.giftiff.plugin.support.AppendLock;
import io.giftiff.plugin.support.AtomicFile;
import io.giftiff.plugin.support.Spool;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.stream.ImageOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** Where a sink's bytes go. They count only once they are committed. */
public final class Output implements Closeable {
  /** A file that is appended to, with its {@link #stampOf stamp} from when it was copied. */
  private record Appending(Path target, AppendLock lock, Map<String, Object> stamp) {}

  private final @Nullable AtomicFile file;
  private final OutputStream unbuffered;
  private final OutputStream destination;
  private final boolean holdsBack;
  private final Spool spool = new Spool();
  private @Nullable ImageOutputStream seekable;
  private @Nullable IOException failure;
  private @Nullable Appending appending;

  private Output(@Nullable AtomicFile file, OutputStream out, boolean holdsBack) {
    this.file = file;
    this.holdsBack = holdsBack;
    this.unbuffered = out;
    this.destination =
        new BufferedOutputStream(
            new ProxyOutputStream(out) {
              @Override
              protected void handleIOException(IOException e) throws IOException {
                failure = e;
                throw e;
              }
            },
            1 << 16);
  }

  /**
   * A stream, which stays open. A format of many pages is held back until it is whole, because what
   * was written before a failure could pass for a file with fewer pages.
   */
  public static Output toStream(OutputStream out, FileFormat format) {
    return new Output(null, CloseShieldOutputStream.wrap(out), format.holdsManyPages());
  }

  /** A file that appears whole or not at all, or a device or a pipe. */
  public static Output toFile(Path target, FileFormat format, boolean overwrite)
      throws IOException {
    AtomicFile file = AtomicFile.create(target, overwrite);
    try {
      return new Output(file, file.open(), AtomicFile.isSpecial(target) && format.holdsManyPages());
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    }
  }

  /**
   * A copy of {@code target}, to be added to through {@link #seekable}, which then replaces it; or
   * a new file if there is none. It waits until other appenders are done.
   */
  public static Output appendingTo(Path target, FileFormat format) throws IOException {
    AppendLock lock = AppendLock.await(target);
    Output output = null;
    try {
      Appending appending = new Appending(target, lock, stampOf(target));
      boolean exists = !appending.stamp().isEmpty();
      output = toFile(target, format, /* overwrite= */ exists);
      if (exists) {
        Files.copy(target, output.destination);
        output.destination.flush();
      }
      output.appending = appending;
      return output;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(output, lock);
      throw e;
    }
  }

  /** Values that change whenever {@code file} does; none if it is missing. */
  private static Map<String, Object> stampOf(Path file) throws IOException {
    return Files.exists(file)
        ? Files.readAttributes(file, "fileKey,size,lastModifiedTime")
        : Map.of();
  }

  /** For a sink that writes from start to end. */
  public OutputStream stream() {
    return holdsBack ? spool.asStream() : destination;
  }

  /** For a sink of many pages that goes back to what it has written. It must not be closed. */
  public ImageOutputStream seekable() throws IOException {
    if (seekable == null) {
      seekable = file == null || holdsBack ? spool : file.openSeekable();
    }
    return seekable;
  }

  /** Whether an exception is the caller's own stream's, and so no fault of an input. */
  public boolean threw(IOException e) {
    return e.equals(failure);
  }

  /** Makes the content appear. */
  public void commit() throws IOException {
    spool.copyTo(destination);
    destination.flush();
    destination.close();
    closeSeekable();
    if (appending != null && !appending.stamp().equals(stampOf(appending.target()))) {
      throw new FileSystemException(
          appending.target().toString(),
          null,
          "was changed by another program, so nothing is appended");
    }
    if (file != null) {
      file.commit();
    }
  }

  /** Abandons whatever has not been committed, so the buffer is not flushed. */
  @Override
  public void close() throws IOException {
    AppendLock lock = appending == null ? null : appending.lock();
    appending = null;
    try (lock;
        file;
        spool;
        unbuffered) {
      closeSeekable();
    }
  }

  private void closeSeekable() throws IOException {
    ImageOutputStream open = seekable;
    seekable = null;
    if (open != null) {
      open.close();
    }
  }
}
