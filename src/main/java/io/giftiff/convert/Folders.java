package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.FolderWalk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the images under a folder.
 *
 * @deprecated {@link Batch} and {@link Input#of(Path)} take folders themselves
 */
@Deprecated(since = "0.2.0")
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
    Set<FileFormat> wanted = FileFormat.readable();
    wanted.retainAll(formats.stream().map(Format::file).toList());
    FolderWalk.Listing found = FolderWalk.list(folder, wanted);
    return new Listing(found.images(), found.others(), found.unreadable());
  }
}
