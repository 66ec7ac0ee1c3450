package io.giftiff.tiff.write;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.PageSet;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.RealPages;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page that waits for the file to be finished.
 *
 * @param images the page itself, and then its companions
 * @param spooled whether their pixels wait in a spool, to follow the directories
 * @param shape its own description by tifffile, which begins each series of a file with one
 * @param renumbers whether its PageNumber is its source's, and not one that was asked for
 */
record WrittenPage(
    List<WrittenImage> images,
    boolean spooled,
    Origin origin,
    Change change,
    @Nullable Field shape,
    boolean renumbers) {

  /**
   * Where a page stood in its source.
   *
   * @param file only tells one source from another, since it may have been closed
   * @param page the index among the source's pages, or {@link PageSet#FOREIGN}
   * @param directory the index in the source's chain, or {@link PageSet#FOREIGN}
   */
  record Origin(@Nullable RealPages file, int page, int directory, boolean isLast) {
    static final Origin FOREIGN =
        new Origin(null, PageSet.FOREIGN, PageSet.FOREIGN, /* isLast= */ false);

    static Origin of(@Nullable RealPage source) throws IOException {
      if (source == null) {
        return FOREIGN;
      }
      boolean isLast = !source.file().has(source.index() + 1);
      return new Origin(source.file(), source.index(), source.directoryIndex(), isLast);
    }
  }
}
