package io.giftiff.format;

import io.giftiff.io.RandomInput;
import io.giftiff.io.TemporaryFiles;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.text.NaturalOrder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the images in a folder. */
public final class FolderWalk {
  /**
   * What a walk found, in the order of the names.
   *
   * @param others the files that have neither the suffix nor the content of a wanted format
   * @param unreadable the files and folders that could not be read
   */
  public record Listing(List<Path> images, List<Path> others, Map<Path, IOException> unreadable) {}

  private FolderWalk() {}

  /**
   * Lists each file at any depth under {@code folder} whose suffix or content is of one of {@code
   * formats}. Links to folders are not followed.
   */
  public static Listing list(Path folder, Set<FileFormat> formats) throws IOException {
    return list(folder, file -> isWanted(file, formats));
  }

  /**
   * As {@link #list(Path, Set)}, but takes images of any format, also of one that we do not read.
   */
  public static Listing listImages(Path folder) throws IOException {
    return list(folder, FolderWalk::isImage);
  }

  private static Listing list(Path folder, Predicate<Path> wanted) throws IOException {
    List<Path> files = new ArrayList<>();
    Map<Path, IOException> unreadable = new TreeMap<>();
    Path real = folder.toRealPath();
    Files.walkFileTree(
        real,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Interruption.checkOperation();
            files.add(folder.resolve(real.relativize(file)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            unreadable.put(folder.resolve(real.relativize(file)), failure);
            return FileVisitResult.CONTINUE;
          }
        });
    List<Path> images = filter(files, wanted).sorted().toList();
    files.removeAll(Set.copyOf(images));
    return new Listing(images, files.stream().sorted().toList(), unreadable);
  }

  /**
   * The images of any format directly in {@code folder}, in natural order. Hidden files are left
   * out, as a shell leaves them out: macOS puts a "._frame1.png" that is no image beside each file
   * on a foreign disk.
   */
  public static List<Path> series(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return filter(
              files.toList(),
              file -> !file.getFileName().toString().startsWith(".") && isImage(file))
          .sorted(Comparator.comparing(Path::toString, NaturalOrder::compare))
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * The {@code wanted} files. An interrupt fails the walk, since it makes files look unreadable.
   */
  private static Stream<Path> filter(List<Path> files, Predicate<Path> wanted) throws IOException {
    Stream.Builder<Path> kept = Stream.builder();
    for (Path file : files) {
      if (wanted.test(file)) {
        kept.add(file);
      }
      Interruption.checkOperation();
    }
    return kept.build();
  }

  /**
   * Whether {@code file} is an AppleDouble file such as "._scan.tif", in which macOS keeps another
   * file's attributes.
   */
  public static boolean isAppleDouble(Path file) {
    return file.getFileName().toString().startsWith("._")
        && !holds(start(file), FileFormat.readable());
  }

  /**
   * Why {@code file} cannot be converted, if it is an image of a format that we do not read; else
   * null.
   */
  public static @Nullable IOException refusalOfForeign(Path file) {
    if (FileFormat.ofSuffix(file.toString()).isPresent() || !Files.isRegularFile(file)) {
      return null;
    }
    try (RandomInput input = RandomInput.of(file)) {
      byte[] start = input.start();
      if (VideoContainer.ofContent(start) == null) {
        FileFormat.ofContent(start);
      }
      return null;
    } catch (IOException refusal) {
      return refusal;
    }
  }

  private static boolean isImage(Path file) {
    if (!isFileOrBrokenLink(file)) {
      return false;
    }
    if (isNamed(file, FileFormat.readable())
        || ForeignImage.hasSuffix(file.getFileName().toString())) {
      return true;
    }
    byte[] start = start(file);
    return holds(start, FileFormat.readable()) || ForeignImage.ofContent(start) != null;
  }

  private static boolean isWanted(Path file, Set<FileFormat> formats) {
    return isFileOrBrokenLink(file) && (isNamed(file, formats) || holds(start(file), formats));
  }

  private static boolean isNamed(Path file, Set<FileFormat> formats) {
    return FileFormat.ofSuffix(file.toString()).filter(formats::contains).isPresent();
  }

  /** A broken link stands for an image that is missing. */
  private static boolean isFileOrBrokenLink(Path file) {
    return (Files.isRegularFile(file) || !Files.exists(file)) && !TemporaryFiles.isTemporary(file);
  }

  private static boolean holds(byte[] start, Set<FileFormat> formats) {
    FileFormat format = FileFormat.sniff(start);
    return format != null && formats.contains(format);
  }

  /** The first bytes of {@code file}; none if it cannot be read. */
  private static byte[] start(Path file) {
    try (RandomInput input = RandomInput.of(file)) {
      return input.start();
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }
}
