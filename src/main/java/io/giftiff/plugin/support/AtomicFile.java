package io.giftiff.plugin.support;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all. Content goes to a temporary file beside it, which {@link
 * #commit} renames. Closing without that deletes the temporary file.
 *
 * <p>A device or a pipe cannot be replaced, so it gets the content as it is written.
 */
public final class AtomicFile implements Closeable {
  /** The temporary files that exist. Whatever might create one holds this set's lock. */
  private static final Set<Path> UNFINISHED = new HashSet<>();

  private static boolean abandoned;

  private final Path target;
  private final boolean overwrite;

  /** Null for a device or a pipe. */
  private final @Nullable Path temporary;

  /** Null for a file that gets the permissions of any new file. */
  private final @Nullable FileAccess access;

  private AtomicFile(
      Path target, boolean overwrite, @Nullable Path temporary, @Nullable FileAccess access) {
    this.target = target;
    this.overwrite = overwrite;
    this.temporary = temporary;
    this.access = access;
  }

  /**
   * Begins a file. One that replaces another keeps the other's permissions.
   *
   * @throws FileAlreadyExistsException if it exists and may not be overwritten
   */
  public static AtomicFile create(Path target, boolean overwrite) throws IOException {
    return createLike(target, target, overwrite);
  }

  /**
   * Begins a file that gets the permissions of {@code model}, if that is a regular file. Until it
   * is committed, only its owner can read it.
   */
  public static AtomicFile createLike(Path model, Path target, boolean overwrite)
      throws IOException {
    if (isSpecial(target)) {
      return new AtomicFile(target, overwrite, null, null);
    }
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "is not a regular file");
    }
    if (exists && !overwrite) {
      throw new FileAlreadyExistsException(target.toString());
    }
    // Renaming onto a link would replace the link, not the file that it names.
    Path real = exists ? target.toRealPath() : target;
    String name = ".giftiff-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    FileAccess access = FileAccess.of(Files.isRegularFile(model) ? model : target);
    AtomicFile file = new AtomicFile(real, overwrite, real.resolveSibling(name), access);
    try {
      file.createTemporary();
    } catch (IOException e) {
      throw new FileSystemException(target.toString(), null, whyNotCreated(e));
    }
    return file;
  }

  private void createTemporary() throws IOException {
    synchronized (UNFINISHED) {
      requireNotAbandoned();
      UNFINISHED.add(
          access == null ? Files.createFile(temporary()) : FileAccess.createPrivate(temporary()));
    }
  }

  private static String whyNotCreated(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    return cause instanceof FileSystemException refusal && refusal.getReason() != null
        ? refusal.getReason()
        : "its folder cannot be written to";
  }

  private void requireNotAbandoned() throws FileSystemException {
    if (abandoned) {
      throw new FileSystemException(target.toString(), null, "the program is ending");
    }
  }

  /**
   * Whether a path names a device, a pipe, or this process's standard output or error. Such a
   * target is written in order, has no temporary file, and needs no leave to overwrite.
   */
  public static boolean isSpecial(Path target) {
    return SpecialFiles.isSpecial(target);
  }

  /** Whether a file is the temporary one of some output. */
  public static boolean isTemporary(Path file) {
    return String.valueOf(file.getFileName()).matches("\\.giftiff-\\p{XDigit}+\\.tmp");
  }

  /**
   * Deletes every temporary file, and lets no more be created. This is for a program's shutdown
   * hook, beside which the other threads go on working.
   */
  public static void abandonAll() {
    synchronized (UNFINISHED) {
      abandoned = true;
      // One that cannot be deleted must not keep the others, and nobody is left to tell.
      UNFINISHED.forEach(temporary -> temporary.toFile().delete());
      UNFINISHED.clear();
    }
  }

  /** Opens the content for writing. The stream's failures name the file that is being made. */
  public OutputStream open() throws IOException {
    return new NamedOutputStream(
        temporary == null
            ? SpecialFiles.open(target)
            : Files.newOutputStream(temporary, StandardOpenOption.WRITE),
        target.toString());
  }

  /** Opens the content for reading and writing at any position. The target must not be special. */
  public ImageOutputStream openSeekable() throws IOException {
    // This stream creates its file if it is missing, so it must not follow the clean-up.
    synchronized (UNFINISHED) {
      requireNotAbandoned();
      return new FileImageOutputStream(temporary().toFile()) {
        @Override
        public void write(int value) throws IOException {
          write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          try {
            super.write(bytes, offset, length);
          } catch (IOException e) {
            throw failure(e);
          }
        }
      };
    }
  }

  /**
   * The file that holds the content so far. Never open it in a way that could create it, as {@code
   * RandomAccessFile} does: that would bring it back after {@link #abandonAll}.
   *
   * @throws FileSystemException if the target is special
   */
  public Path temporary() throws FileSystemException {
    if (temporary == null) {
      throw new FileSystemException(target.toString(), null, "is not a regular file");
    }
    return temporary;
  }

  /** A failure as one of the file that is being made. */
  public FileSystemException failure(IOException cause) {
    return NamedOutputStream.failure(target.toString(), cause);
  }

  /** Gives the content its name. Close whatever writes to it first. */
  public void commit() throws IOException {
    if (temporary == null) {
      return;
    }
    if (access != null) {
      access.applyTo(temporary);
    }
    if (overwrite) {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(temporary, target);
    }
    forgetTemporary();
  }

  @Override
  public void close() throws IOException {
    if (temporary != null) {
      Files.deleteIfExists(temporary);
      forgetTemporary();
    }
  }

  private void forgetTemporary() {
    synchronized (UNFINISHED) {
      UNFINISHED.remove(temporary);
    }
  }
}
