package io.giftiff.metadata;

import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;

/**
 * The pages of a file that was written, as they relate to the source of its first page.
 *
 * @param sourceCount how many pages that source has
 * @param storage the fields that say how the first page is stored now
 * @param contiguous whether the pages are alike, and each one's pixels follow the last's directly
 */
public record PageSet(
    int sourceCount, List<Entry> pages, Fields storage, ByteOrder order, boolean contiguous) {
  /** The source index of a page that comes from another source. */
  public static final int FOREIGN = -1;

  /**
   * One page that was written.
   *
   * @param sourcePage its index among the source's pages, or {@link #FOREIGN}
   * @param sourceDirectory its IFD's index in the source's chain, or {@link #FOREIGN}
   * @param directory its IFD's index in the new chain
   */
  public record Entry(int sourcePage, int sourceDirectory, int directory, Change change) {}

  /** Whether these are all the source's pages in their order, and no others. */
  boolean isWhole() {
    return pages.size() == sourceCount
        && IntStream.range(0, sourceCount).allMatch(i -> pages.get(i).sourcePage() == i);
  }

  /** Whether no page from the source has had its pixels changed. */
  boolean keepsPixels() {
    return pages.stream()
        .allMatch(page -> page.sourcePage() == FOREIGN || page.change().keepsPixels());
  }

  boolean isCompressed() {
    return storage.integer(Tags.COMPRESSION, BaselineTIFFTagSet.COMPRESSION_NONE)
        != BaselineTIFFTagSet.COMPRESSION_NONE;
  }

  /** Whether a reader can take all planes from the first IFD, as ImageJ prefers to. */
  boolean isOneRun() {
    return pages.size() == 1 || (contiguous && !isCompressed());
  }

  /** What happened to the first page. */
  Change change() {
    return pages.get(0).change();
  }
}
