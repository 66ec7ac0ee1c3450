package io.giftiff.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Outputs that have a name but store nothing under it: devices, pipes and standard streams. */
public final class SpecialFiles {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  /** S_IFMT and S_IFBLK of POSIX's stat. */
  private static final int FILE_TYPE = 0xf000;

  private static final int BLOCK_DEVICE = 0x6000;

  private SpecialFiles() {}

  /** Whether {@code path} is a name for this process's standard output, such as /dev/stdout. */
  public static boolean isStandardOutput(Path path) {
    return FileDescriptor.out.equals(standardStream(path));
  }

  static boolean isSpecial(Path path) {
    try {
      return standardStream(path) != null
          || (Files.readAttributes(path, BasicFileAttributes.class).isOther() && !isDisk(path));
    } catch (IOException missing) {
      return false;
    }
  }

  /** A disk is a device too, but writing to it destroys what it holds. */
  private static boolean isDisk(Path path) throws IOException {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix")
        && ((int) Files.getAttribute(path, "unix:mode") & FILE_TYPE) == BLOCK_DEVICE;
  }

  static OutputStream open(Path path) throws IOException {
    // Opening a redirected stream by its name would start at the beginning of its file.
    FileDescriptor stream = standardStream(path);
    return stream == null
        ? Files.newOutputStream(path, StandardOpenOption.WRITE)
        : CloseShieldOutputStream.wrap(new FileOutputStream(stream));
  }

  /**
   * The standard output or error that a path names, or null. Links are followed one at a time,
   * because the last one leads on from /dev/fd to whatever file the stream was redirected to.
   */
  private static @Nullable FileDescriptor standardStream(Path path) {
    try {
      Path step = path.toAbsolutePath();
      for (int i = 0; i < MAX_LINKS; i++) {
        boolean isOutput = step.endsWith("1");
        if ((isOutput || step.endsWith("2")) && isDescriptorFolder(step.getParent())) {
          return isOutput ? FileDescriptor.out : FileDescriptor.err;
        }
        if (!Files.isSymbolicLink(step)) {
          return null;
        }
        step = step.resolveSibling(Files.readSymbolicLink(step));
      }
      return null;
    } catch (IOException missing) {
      return null;
    }
  }

  private static boolean isDescriptorFolder(@Nullable Path folder) throws IOException {
    return folder != null && folder.toRealPath().equals(Path.of("/dev/fd").toRealPath());
  }
}
