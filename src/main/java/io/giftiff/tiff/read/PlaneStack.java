package io.giftiff.tiff.read;

import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;

/**
 * Uncompressed planes that follow one another in a file, of which only the first has a directory.
 * ImageJ writes stacks of over 4 GiB so, MetaMorph all of its stacks, and tifffile on request.
 *
 * @param planeBytes the distance from each plane to the next
 * @param cutOff whether the file ends before the last plane that it claims
 */
record PlaneStack(Directory directory, int planes, long planeBytes, boolean cutOff) {
  static PlaneStack single(Directory directory) {
    return new PlaneStack(directory, 1, 0, /* cutOff= */ false);
  }

  /** The planes of a file's only directory. */
  static PlaneStack of(Directory directory) throws IOException {
    if (directory.integer(Tags.COMPRESSION, Compression.NONE.code()) != Compression.NONE.code()
        || !directory.has(Tags.DESCRIPTION) && !directory.has(Tags.METAMORPH_UIC2)) {
      return single(directory);
    }
    Layout layout;
    try {
      layout = Layout.of(directory.quiet());
    } catch (FormatException reportedWhenThePageIsRead) {
      return single(directory);
    }
    long samples =
        Allocation.product((long) layout.width() * layout.height(), layout.samples().count());
    long claimed =
        Math.max(
            directory.count(Tags.METAMORPH_UIC2),
            StackTags.planesInOneDirectory(directory.field(Tags.DESCRIPTION), samples));
    if (claimed < 2 || layout.tiled() || layout.isSubsampled(1) || !layout.samples().isUniform()) {
      return single(directory);
    }
    long planeBytes =
        Allocation.product(layout.codedRowBytes(0), (long) layout.height() * layout.planes());
    long start = directory.integer(Tags.STRIP_OFFSETS, 0);
    long held = directory.source().held(start, Allocation.product(claimed, planeBytes));
    // tiffsplit and others keep the stack's description on a single plane that they cut out.
    long room = directory.roomBeforeMetadata(start);
    long whole = Math.min(room, held) / planeBytes;
    boolean cutOff = room >= held && whole < claimed;
    if (cutOff) {
      directory.report(
          TiffRule.BYTE_COUNT_PAST_END,
          Tags.STRIP_OFFSETS,
          "the stack is said to have " + claimed + " planes, but holds " + whole);
    }
    LimitChecks.check(directory.limits(), Limits.Kind.PAGES, whole, "the file");
    return new PlaneStack(
        directory, (int) Math.max(1, Math.min(whole, Integer.MAX_VALUE)), planeBytes, cutOff);
  }

  /** A directory for a plane, by its index from 0. */
  Directory plane(int index) {
    return directory.forPlane(index + 1, index * planeBytes);
  }

  /** Where the last plane ends. */
  long end() throws IOException {
    return directory.integer(Tags.STRIP_OFFSETS, 0) + planes * planeBytes;
  }
}
