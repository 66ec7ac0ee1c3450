package io.giftiff.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Identifies files by their inode or real path, since one file can have many names and links. */
public final class FileKeys {
  private FileKeys() {}

  /** A value that is equal for every name of {@code file}; null if there is no such file. */
  public static @Nullable Object of(@Nullable Path file) {
    if (file == null) {
      return null;
    }
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return key != null ? key : file.toRealPath();
    } catch (IOException absent) {
      return null;
    }
  }
}
