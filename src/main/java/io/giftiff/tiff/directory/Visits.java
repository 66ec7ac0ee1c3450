package io.giftiff.tiff.directory;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.support.Findings;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * Lets a traversal enter each IFD once, and no more of them than the file has room for. Loops and
 * overlaps therefore cannot make a traversal longer than the file.
 */
final class Visits {
  private final TiffSource source;
  private final Set<Long> seen = new HashSet<>();
  private long bytes;

  Visits(TiffSource source) {
    this.source = source;
  }

  /**
   * Returns the entry count of the IFD at {@code offset}, or reports it and returns -1 if it is
   * bad.
   *
   * @param link the file offset of the pointer to it
   */
  long enter(long offset, long link, Findings findings) throws IOException {
    Flavor flavor = source.flavor();
    if (offset < 2L * flavor.offsetSize() || !source.holds(offset, flavor.countSize())) {
      findings.report(
          TiffRule.DIRECTORY_PAST_END,
          link,
          "a directory is said to be at "
              + Long.toUnsignedString(offset)
              + ", outside the file's body");
      return -1;
    }
    if (!seen.add(offset)) {
      findings.report(
          TiffRule.DIRECTORY_LOOP, link, "a link leads back to the directory at " + offset);
      return -1;
    }
    long entries = Directory.entryCount(source, offset);
    if (entries == 0) {
      findings.report(TiffRule.DIRECTORY_EMPTY, offset, "a directory has no entries");
      return -1;
    }
    long size = source.held(offset, flavor.linkDistance(entries));
    // Without the first IFD there would be nothing to read, so it may be cut off.
    boolean first = seen.size() == 1;
    if (size < flavor.linkDistance(entries) && !first) {
      findings.report(TiffRule.DIRECTORY_CUT_OFF, offset, "the file ends inside a directory");
      return -1;
    }
    bytes += size;
    if (bytes > source.extent()) {
      findings.report(TiffRule.DIRECTORIES_OVERLAP, offset, "the directories overlap");
      return -1;
    }
    return entries;
  }
}
