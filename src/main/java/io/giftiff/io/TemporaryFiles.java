package io.giftiff.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The hidden files that stand beside unfinished outputs, and that must not outlive the program. */
public final class TemporaryFiles {
  /** Those that exist. Whatever might create one holds this set's lock. */
  private static final Set<Path> UNFINISHED = new HashSet<>();

  private static boolean abandoned;

  private TemporaryFiles() {}

  static String name(long id) {
    return ".giftiff-" + Long.toHexString(id) + ".tmp";
  }

  /** Whether {@code file} is named as a temporary one. */
  public static boolean isTemporary(Path file) {
    return String.valueOf(file.getFileName()).matches("\\.giftiff-\\p{XDigit}+\\.tmp");
  }

  /**
   * Runs {@code creation}, which may create {@code file}, unless the program is ending. A null
   * result means that the file is not ours.
   */
  static <T extends @Nullable Object> T create(Path file, IOSupplier<T> creation)
      throws IOException {
    synchronized (UNFINISHED) {
      if (abandoned) {
        throw new FileSystemException(file.toString(), null, "the program is ending");
      }
      T created = creation.get();
      if (created != null) {
        UNFINISHED.add(file);
      }
      return created;
    }
  }

  /** Deletes {@code file}, unless it has been forgotten or deleted already. */
  static void delete(Path file) throws IOException {
    synchronized (UNFINISHED) {
      if (UNFINISHED.remove(file)) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Notes that {@code file} has been renamed. */
  static void forget(Path file) {
    synchronized (UNFINISHED) {
      UNFINISHED.remove(file);
    }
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
}
