package io.giftiff.convert;

import io.giftiff.plugin.support.RandomInput;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the images under a folder. */
public final class Folders {
  /**
   * What a walk found, in the order of the names.
   *
   * @param others how many files were neither named nor made like the images wanted
   * @param unreadable the files and folders that could not be looked into
   */
  public record Listing(List<Path> images, int others, Map<Path, IOException> unreadable) {}

  private Folders() {}

  /**
   * Takes each file whose suffix or content is of some formats. Links to folders are not followed.
   */
  public static Listing list(Path folder, Set<Format> formats) throws IOException {
    List<Path> files = new ArrayList<>();
    Map<Path, IOException> unreadable = new TreeMap<>();
    Path real = folder.toRealPath();
    Files.walkFileTree(
        real,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            files.add(folder.resolve(real.relativize(file)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            unreadable.put(folder.resolve(real.relativize(file)), failure);
            return FileVisitResult.CONTINUE;
          }
        });
    List<Path> images = files.stream().filter(file -> isWanted(file, formats)).sorted().toList();
    return new Listing(images, files.size() - images.size(), unreadable);
  }

  private static boolean isWanted(Path file, Set<Format> formats) {
    if (!Files.isRegularFile(file) || OutputFile.isTemporary(file)) {
      return false;
    }
    if (Format.ofSuffix(file.toString()).filter(formats::contains).isPresent()) {
      return true;
    }
    try (RandomInput input = RandomInput.of(file)) {
      return formats.contains(Format.ofContent(input.start()));
    } catch (IOException noImage) {
      return false;
    }
  }
}
