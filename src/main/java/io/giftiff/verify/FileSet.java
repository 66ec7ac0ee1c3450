package io.giftiff.verify;

import io.giftiff.format.FileFormat;
import io.giftiff.format.FolderWalk;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.text.Text;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Files, and the GIFs and TIFFs under folders, to be verified together and named in a manifest. */
public final class FileSet {
  /** The character that Java substitutes for bytes of a file name that the locale cannot decode. */
  private static final char UNKNOWN = '\ufffd';

  private final List<Path> roots;
  private final List<Path> files = new ArrayList<>();
  private Path base;
  private Manifest aligned = new Manifest();

  /**
   * Lists the files. In a manifest they are named from the deepest folder that holds all the paths.
   *
   * @throws java.io.InterruptedIOException if the thread is interrupted while a folder is searched
   */
  public FileSet(List<Path> paths) throws IOException {
    roots = paths.stream().map(FileSet::absolute).toList();
    Path first = roots.isEmpty() ? absolute(Path.of("")) : roots.get(0);
    base = Files.isDirectory(first) ? first : Objects.requireNonNullElse(first.getParent(), first);
    for (Path path : new LinkedHashSet<>(paths)) {
      while (!absolute(path).startsWith(base) && base.getParent() != null) {
        base = base.getParent();
      }
      if (Files.isDirectory(path)) {
        FolderWalk.Listing listing =
            Interruption.ofCurrentThread()
                .run(() -> FolderWalk.list(path, EnumSet.of(FileFormat.GIF, FileFormat.TIFF)));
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

  /** The name of {@code file} in a manifest, which is the same in every locale. */
  public String name(Path file) {
    return name(base, file);
  }

  /**
   * Fails if two files would have one name in a manifest, as when one stores a letter with an
   * accent as one character and the other as two.
   */
  public void requireDistinctNames() throws IOException {
    Map<String, Path> named = new HashMap<>();
    for (Path file : files) {
      Path other = named.putIfAbsent(name(file), absolute(file));
      if (other != null && !Files.isSameFile(other, file)) {
        throw new FileSystemException(
            file.toString(), null, "has the same name in a manifest as another file; rename one");
      }
    }
  }

  /**
   * Names the files relative to the folder of {@code manifestFile} if {@code manifest} then lists
   * more of them, as when they are a part of the collection that it describes.
   */
  public void alignWith(Manifest manifest, Path manifestFile) {
    aligned = manifest;
    Path beside = Objects.requireNonNull(absolute(manifestFile).getParent());
    if (roots.stream().allMatch(root -> root.startsWith(beside))
        && listed(manifest, beside) > listed(manifest, base)) {
      base = beside;
    }
  }

  /** The names in {@code manifest} that should be under one of the folders, and are not. */
  public List<String> missingFrom(Manifest manifest) {
    Set<String> present =
        files.stream().map(this::name).map(manifest::recordedName).collect(Collectors.toSet());
    List<String> folders =
        roots.stream()
            .filter(Files::isDirectory)
            .map(root -> root.equals(base) ? "" : name(root) + "/")
            .toList();
    return manifest.names().stream()
        .filter(name -> !present.contains(name))
        .filter(
            name ->
                manifest
                    .readingsOf(name)
                    .anyMatch(reading -> folders.stream().anyMatch(reading::startsWith)))
        .toList();
  }

  private long listed(Manifest manifest, Path from) {
    return files.stream().filter(file -> manifest.lists(name(from, file))).count();
  }

  private String name(Path from, Path file) {
    Path path = absolute(file);
    Path relative = path.startsWith(from) ? from.relativize(path) : path;
    String spelled = Manifest.key(relative.toString().replace(File.separatorChar, '/'));
    if (spelled.indexOf(UNKNOWN) < 0) {
      return spelled;
    }
    String name = Manifest.key(fromBytes(path, relative.getNameCount()));
    // Release 0.1.0 recorded such names as the locale spelled them.
    return !aligned.lists(name) && aligned.lists(spelled) ? spelled : name;
  }

  /**
   * The last {@code count} elements of {@code path}, decoded from the file system's raw bytes,
   * which only its URI exposes.
   */
  private static String fromBytes(Path path, int count) {
    List<String> names = List.of(path.toUri().getRawPath().replaceAll("/$", "").split("/", -1));
    return names.subList(names.size() - count, names.size()).stream()
        .map(name -> URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.ISO_8859_1))
        .map(name -> Text.decode(name.getBytes(StandardCharsets.ISO_8859_1)))
        .collect(Collectors.joining("/"));
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
