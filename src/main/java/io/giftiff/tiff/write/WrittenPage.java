package io.giftiff.tiff.write;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.tags.PageSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page that waits for the file to be finished.
 *
 * @param images the page itself, and then its companions
 * @param spooled whether their pixels wait in a spool, to follow the directories
 * @param file the pages of its source, if it is one of them
 * @param sourcePage its index among those, or {@link PageSet#FOREIGN}
 * @param sourceDirectory its index in its source's chain, or {@link PageSet#FOREIGN}
 * @param shape its own description by tifffile, which begins each series of a file with one
 * @param renumbers whether its PageNumber is its source's, and not one that was asked for
 */
record WrittenPage(
    List<WrittenImage> images,
    boolean spooled,
    @Nullable RealPages file,
    int sourcePage,
    int sourceDirectory,
    Change change,
    @Nullable Field shape,
    boolean renumbers) {}
