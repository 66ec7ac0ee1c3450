package io.giftiff.convert;

import io.giftiff.plugin.support.NamedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all. Content goes to a temporary file beside it, which {@link
 * #commit} renames. Closing without that, or the JVM's exit, deletes the temporary file.
 */
public final class OutputFile implements Closeable {
  private final Path target;
  private final Path temporary;
  private final boolean overwrite;
  private final Thread cleaner = new Thread(this::deleteAtExit, "giftiff-cleanup");

  private OutputFile(Path target, boolean overwrite) {
    this.target = target;
    this.overwrite = overwrite;
    String name = ".giftiff-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    this.temporary = target.resolveSibling(name);
  }

  /**
   * Begins a file.
   *
   * @throws FileAlreadyExistsException if it exists and may not be overwritten
   */
  public static OutputFile create(Path target, boolean overwrite) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "is not a regular file");
    }
    if (exists && !overwrite) {
      throw new FileAlreadyExistsException(target.toString());
    }
    // Renaming onto a link would replace the link, not the file that it names.
    OutputFile file = new OutputFile(exists ? target.toRealPath() : target, overwrite);
    Runtime.getRuntime().addShutdownHook(file.cleaner);
    try {
      Files.createFile(file.temporary);
      if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(target);
        permissions.add(PosixFilePermission.OWNER_WRITE);
        Files.setPosixFilePermissions(file.temporary, permissions);
      }
    } catch (IOException e) {
      file.close();
      String reason =
          e instanceof NoSuchFileException
              ? "its folder does not exist"
              : e instanceof FileSystemException refusal && refusal.getReason() != null
                  ? refusal.getReason()
                  : "its folder cannot be written to";
      throw new FileSystemException(target.toString(), null, reason);
    }
    return file;
  }

  /** Opens the content for writing. The stream's failures name the file that is being made. */
  public OutputStream open() throws IOException {
    return new NamedOutputStream(
        Files.newOutputStream(temporary, StandardOpenOption.WRITE), target.toString());
  }

  Path temporary() {
    return temporary;
  }

  static boolean isTemporary(Path file) {
    return file.getFileName().toString().matches("\\.giftiff-\\p{XDigit}+\\.tmp");
  }

  FileSystemException failure(IOException cause) {
    return NamedOutputStream.failure(target.toString(), cause);
  }

  /** Gives the content its name. Close whatever writes to it first. */
  public void commit() throws IOException {
    if (overwrite) {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(temporary, target);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(temporary);
    try {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IllegalStateException exiting) {
      // The hook is running, and has nothing left to do.
    }
  }

  private void deleteAtExit() {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
