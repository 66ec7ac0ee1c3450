package io.giftiff.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to append to one file, among all threads and processes that use giftiff.
 *
 * <p>The lock is on a hidden file beside the target. The target itself would not do: it may be
 * missing or be replaced, and POSIX drops a process's lock whenever that process closes the file,
 * as any reader does. The system releases the lock of a process that is killed.
 */
public final class AppendLock implements Closeable {
  private static final int POLL_MILLIS = 20;

  /**
   * The lock files that this JVM uses. No second thread may open one, since it would close it too.
   */
  private static final Map<Path, Thread> OWNERS = new ConcurrentHashMap<>();

  private final Path lockFile;
  private final List<FileChannel> channels = new ArrayList<>();

  private AppendLock(Path lockFile) {
    this.lockFile = lockFile;
  }

  /**
   * Takes the lock on {@code target}, which need not exist.
   *
   * @throws FileSystemException if another writer has it, or if the file is read-only
   */
  public static AppendLock take(Path target) throws IOException {
    return acquire(target, /* waits= */ false);
  }

  /** As {@link #take}, but waits for other threads and processes. */
  public static AppendLock await(Path target) throws IOException {
    return acquire(target, /* waits= */ true);
  }

  /** The exception for a {@code target} that another writer is appending to. */
  public static FileSystemException busy(Path target) {
    return new FileSystemException(target.toString(), null, "another writer is appending to it");
  }

  private static AppendLock acquire(Path target, boolean waits) throws IOException {
    if (Files.exists(target) && FileAccess.isReadOnly(target)) {
      throw new AccessDeniedException(target.toString(), null, "is read-only");
    }
    AppendLock lock = new AppendLock(lockFileOf(target));
    while (!lock.tryAcquire()) {
      if (!waits || Thread.currentThread().equals(OWNERS.get(lock.lockFile))) {
        throw busy(target);
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting to append to " + target);
      }
    }
    return lock;
  }

  private static Path lockFileOf(Path target) throws IOException {
    Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
    Path folder = Objects.requireNonNullElse(real.getParent(), real);
    // Processes in different locales spell a name differently, but agree on its URI.
    String uri = real.toUri().getRawPath();
    CRC32 id = new CRC32();
    id.update(uri.substring(uri.lastIndexOf('/') + 1).getBytes(StandardCharsets.UTF_8));
    return (Files.exists(folder) ? folder.toRealPath() : folder)
        .resolve(TemporaryFiles.name(id.getValue()));
  }

  private boolean tryAcquire() throws IOException {
    if (OWNERS.putIfAbsent(lockFile, Thread.currentThread()) != null) {
      return false;
    }
    boolean acquired = false;
    try {
      // In a folder that takes no new file, a writer can only append in place, and locks the
      // target.
      acquired =
          !Files.isWritable(Objects.requireNonNull(lockFile.getParent()))
              || TemporaryFiles.create(lockFile, this::lockOrNull) != null;
      return acquired;
    } finally {
      if (!acquired) {
        release();
      }
    }
  }

  private @Nullable FileLock lockOrNull() throws IOException {
    try {
      FileLock lock = open().tryLock();
      return lock != null && isStillNamed() ? lock : null;
    } catch (OverlappingFileLockException heldInAnotherClassLoader) {
      return null;
    }
  }

  /**
   * Whether the locked file still has its name, and was not deleted by its last owner just after we
   * opened it. Java tells that two channels are on one file only by refusing a second lock.
   */
  private boolean isStillNamed() throws IOException {
    try {
      open().tryLock();
      return false;
    } catch (OverlappingFileLockException sameFile) {
      return true;
    }
  }

  private FileChannel open() throws IOException {
    FileChannel channel =
        FileChannel.open(
            lockFile,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS);
    channels.add(channel);
    return channel;
  }

  private void release() throws IOException {
    try {
      IOUtils.close(channels.toArray(Closeable[]::new));
    } finally {
      channels.clear();
      OWNERS.remove(lockFile);
    }
  }

  /** Releases the lock. Call it once. */
  @Override
  public void close() throws IOException {
    try {
      TemporaryFiles.delete(lockFile);
    } finally {
      release();
    }
  }
}
