package io.giftiff.io;

import io.giftiff.plugin.support.Interruption;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.stream.ImageOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;

/** The one place where written bytes go. They count only once they are committed. */
public final class Output implements Closeable {
  /**
   * The {@code target} that a copy will replace, with its {@link #stampOf stamp} from when it was
   * copied.
   */
  private record Original(Path target, Map<String, Object> stamp) {}

  private final @Nullable AtomicFile file;
  private final OutputStream unbuffered;
  private final OutputStream destination;
  private final boolean holdsBack;
  private final Spool spool = new Spool();
  private @Nullable ImageOutputStream seekable;
  private @Nullable IOException failure;
  private @Nullable AppendLock lock;
  private @Nullable Original original;

  /** The file that grows in place, until that is committed. */
  private @Nullable UndoableFile undoable;

  private Output(@Nullable AtomicFile file, OutputStream out, boolean holdsBack) {
    this.file = file;
    this.holdsBack = holdsBack;
    this.unbuffered = out;
    this.destination =
        new BufferedOutputStream(
            new ProxyOutputStream(out) {
              @Override
              protected void beforeWrite(int length) throws IOException {
                Interruption.checkOperation();
              }

              @Override
              protected void handleIOException(IOException e) throws IOException {
                failure = e;
                throw e;
              }
            },
            1 << 16);
  }

  /**
   * An output to {@code out}, which stays open.
   *
   * @param holdsBack whether nothing is passed on before the commit. A format of many pages needs
   *     that, because what was written before a failure could pass for a file with fewer pages
   */
  public static Output toStream(OutputStream out, boolean holdsBack) {
    return new Output(null, CloseShieldOutputStream.wrap(out), holdsBack);
  }

  /**
   * A {@code file} that appears whole or not at all. If it is a device or a pipe, {@code holdsBack}
   * is as in {@link #toStream}.
   */
  public static Output toFile(AtomicFile file, boolean holdsBack) throws IOException {
    try {
      return new Output(file, file.open(), holdsBack && file.isSpecial());
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    }
  }

  /**
   * A copy of {@code target}, to be added to through {@link #seekable}, which then replaces it; or
   * a new file if there is none. It waits until other appenders are done.
   */
  public static Output appendingToCopy(Path target) throws IOException {
    AppendLock lock = AppendLock.await(target);
    Output output = null;
    try {
      Original original = new Original(target, stampOf(target));
      boolean exists = !original.stamp().isEmpty();
      output = toFile(AtomicFile.create(target, /* overwrite= */ exists), /* holdsBack= */ true);
      if (exists) {
        Files.copy(target, output.destination);
        output.destination.flush();
      }
      output.lock = lock;
      output.original = original;
      return output;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(output, lock);
      throw e;
    }
  }

  /**
   * The file {@code target} itself, to be added to through {@link #seekable}. It fails if another
   * writer is appending.
   */
  public static Output appendingInPlace(Path target) throws IOException {
    // RandomAccessFile would create a missing file.
    if (Files.notExists(target)) {
      throw new NoSuchFileException(target.toString());
    }
    AppendLock lock = AppendLock.take(target);
    try {
      Output output = toStream(OutputStream.nullOutputStream(), /* holdsBack= */ false);
      output.undoable = UndoableFile.open(target);
      output.seekable = output.undoable;
      output.lock = lock;
      return output;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(lock);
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

  /** For a sink that goes back to what it has written. It must not be closed. */
  public ImageOutputStream seekable() throws IOException {
    if (seekable == null) {
      seekable = file == null || holdsBack || file.isSpecial() ? spool : file.openSeekable();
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
    undoable = null;
    closeSeekable();
    if (original != null && !original.stamp().equals(stampOf(original.target()))) {
      throw new FileSystemException(
          original.target().toString(),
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
    AppendLock held = lock;
    UndoableFile unfinished = undoable;
    lock = null;
    undoable = null;
    Closeable open = this::closeSeekable;
    try (held;
        file;
        spool;
        unbuffered;
        open) {
      if (unfinished != null) {
        unfinished.undo();
      }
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
