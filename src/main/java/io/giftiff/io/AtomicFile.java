package io.giftiff.io;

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
   * Begins the file {@code target}. If it replaces another, it keeps that one's permissions.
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
    String name = TemporaryFiles.name(ThreadLocalRandom.current().nextLong());
    FileAccess access = FileAccess.of(Files.isRegularFile(model) ? model : target);
    AtomicFile file = new AtomicFile(real, overwrite, real.resolveSibling(name), access);
    try {
      file.createTemporary();
    } catch (IOException e) {
      throw new FileSystemException(target.toString(), null, whyNotCreated(e));
    }
    return file;
  }

  /** Makes the folder that {@code file} is to lie in, if that is missing. */
  public static void makeFolderOf(Path file) throws IOException {
    Path folder = file.getParent();
    try {
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (FileAlreadyExistsException e) {
      throw new FileSystemException(e.getFile(), null, "is a file, not a folder");
    }
  }

  private void createTemporary() throws IOException {
    Path file = temporary();
    TemporaryFiles.create(
        file, () -> access == null ? Files.createFile(file) : FileAccess.createPrivate(file));
  }

  private static String whyNotCreated(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    return cause instanceof FileSystemException refusal && refusal.getReason() != null
        ? refusal.getReason()
        : "its folder cannot be written to";
  }

  /**
   * Whether a path names a device, a pipe, or this process's standard output or error. Such a
   * target is written in order, has no temporary file, and needs no leave to overwrite.
   */
  public static boolean isSpecial(Path target) {
    return SpecialFiles.isSpecial(target);
  }

  boolean isSpecial() {
    return temporary == null;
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
    return TemporaryFiles.create(temporary(), this::seekable);
  }

  private ImageOutputStream seekable() throws IOException {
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

  /**
   * The file that holds the content so far. Never open it in a way that could create it, as {@code
   * RandomAccessFile} does: that would bring it back after {@link TemporaryFiles#abandonAll}.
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

  /** Refuses, with {@code reason}, if a commit would now replace a file. */
  public void requireNew(String reason) throws FileAlreadyExistsException {
    if (temporary != null && Files.exists(target)) {
      throw new FileAlreadyExistsException(target.toString(), null, reason);
    }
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
    TemporaryFiles.forget(temporary);
  }

  @Override
  public void close() throws IOException {
    if (temporary != null) {
      TemporaryFiles.delete(temporary);
    }
  }
}
