package io.giftiff.io;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.function.IORunnable;
import org.jspecify.annotations.Nullable;

/** Who may use a file: its permissions, and the owner and group that they speak of. */
final class FileAccess {

  private final PosixFileAttributes model;

  private FileAccess(PosixFileAttributes model) {
    this.model = model;
  }

  /** Returns null if the file is missing, or its file system has no POSIX permissions. */
  static @Nullable FileAccess of(Path file) throws IOException {
    return isPosix(file) && Files.exists(file)
        ? new FileAccess(Files.readAttributes(file, PosixFileAttributes.class))
        : null;
  }

  /** Creates {@code file} so that only its owner can open it, from its first moment. */
  static Path createPrivate(Path file) throws IOException {
    return isPosix(file)
        ? Files.createFile(
            file, PosixFilePermissions.asFileAttribute(Set.of(OWNER_READ, OWNER_WRITE)))
        : Files.createFile(file);
  }

  /**
   * Whether {@code file} may not be written. Root may write any file, but its mode says what is
   * wanted.
   */
  static boolean isReadOnly(Path file) throws IOException {
    return !Files.isWritable(file)
        || isPosix(file)
            && Collections.disjoint(
                Files.getPosixFilePermissions(file),
                Set.of(OWNER_WRITE, GROUP_WRITE, PosixFilePermission.OTHERS_WRITE));
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Opens a private file to the same people, as far as the system allows, and to no others. */
  void applyTo(Path file) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null) {
      return;
    }
    Set<PosixFilePermission> permissions = new HashSet<>(model.permissions());
    if (!attempt(() -> view.setGroup(model.group()))) {
      // The file stays in another group, whose members were only "others" to the model.
      permissions.removeAll(Set.of(GROUP_WRITE, GROUP_EXECUTE));
      if (!permissions.contains(OTHERS_READ)) {
        permissions.remove(GROUP_READ);
      }
    }
    // FAT and some network drives have no permissions to set, and only root can give a file away.
    attempt(() -> view.setPermissions(permissions));
    attempt(() -> view.setOwner(model.owner()));
  }

  /** Makes a {@code change} that the system may refuse, and returns whether it did not. */
  private static boolean attempt(IORunnable change) throws IOException {
    try {
      change.run();
      return true;
    } catch (FileSystemException refused) {
      return false;
    }
  }
}
