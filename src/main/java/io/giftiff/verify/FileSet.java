package io.giftiff.verify;

import io.giftiff.convert.Folders;
import io.giftiff.convert.Format;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Files, and the GIFs and TIFFs under folders, to be judged together and named in a manifest. */
public final class FileSet {
  private final List<Path> roots;
  private final List<Path> files = new ArrayList<>();
  private Path base;

  /**
   * Lists the files. In a manifest they are named from the deepest folder that holds all the paths.
   */
  public FileSet(List<Path> paths) throws IOException {
    roots = paths.stream().map(FileSet::absolute).toList();
    base =
        Files.isDirectory(roots.get(0))
            ? roots.get(0)
            : Objects.requireNonNull(roots.get(0).getParent());
    for (Path path : new LinkedHashSet<>(paths)) {
      while (!absolute(path).startsWith(base) && base.getParent() != null) {
        base = base.getParent();
      }
      if (Files.isDirectory(path)) {
        Folders.Listing listing = Folders.list(path, EnumSet.of(Format.GIF, Format.TIFF));
        files.addAll(listing.images());
        files.addAll(listing.unreadable().keySet());
      } else {
        files.add(path);
      }
    }
  }

  /** The files, folder by folder in the order of their names. */
  public List<Path> files() {
    return Collections.unmodifiableList(files);
  }

  /** A file's name in a manifest. */
  public String name(Path file) {
    return name(base, file);
  }

  /**
   * Names the files from a manifest's own folder if more of them are then in it, as when they are a
   * part of the collection that it describes.
   */
  public void alignWith(Manifest manifest, Path manifestFile) {
    Path beside = Objects.requireNonNull(absolute(manifestFile).getParent());
    if (roots.stream().allMatch(root -> root.startsWith(beside))
        && listed(manifest, beside) > listed(manifest, base)) {
      base = beside;
    }
  }

  /** The manifest's names that should be under one of the folders, and are not. */
  public List<String> missingFrom(Manifest manifest) {
    Set<String> present = files.stream().map(this::name).collect(Collectors.toSet());
    List<String> folders =
        roots.stream()
            .filter(Files::isDirectory)
            .map(root -> root.equals(base) ? "" : name(root) + "/")
            .toList();
    return manifest.names().stream()
        .filter(name -> !present.contains(name) && folders.stream().anyMatch(name::startsWith))
        .toList();
  }

  private long listed(Manifest manifest, Path from) {
    return files.stream().filter(file -> manifest.names().contains(name(from, file))).count();
  }

  private static String name(Path from, Path file) {
    Path path = absolute(file);
    return Manifest.key(
        (path.startsWith(from) ? from.relativize(path) : path)
            .toString()
            .replace(File.separatorChar, '/'));
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
