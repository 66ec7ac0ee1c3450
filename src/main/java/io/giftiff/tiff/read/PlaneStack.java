package io.giftiff.tiff.read;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.tags.StackTags;
import java.io.IOException;

/**
 * Uncompressed planes that follow one another in a file, of which only the first has a directory.
 * ImageJ writes stacks of over 4 GiB so, MetaMorph all of its stacks, and tifffile on request.
 *
 * @param planeBytes the distance from each plane to the next
 */
record PlaneStack(Directory directory, int planes, long planeBytes) {
  static PlaneStack single(Directory directory) {
    return new PlaneStack(directory, 1, 0);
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
    long planes = Math.max(1, planesHeld(directory, claimed, planeBytes));
    directory.limits().check(Limits.Kind.PAGES, planes, "the file");
    return new PlaneStack(directory, (int) Math.min(planes, Integer.MAX_VALUE), planeBytes);
  }

  private static long planesHeld(Directory directory, long claimed, long planeBytes)
      throws IOException {
    long start = directory.integer(Tags.STRIP_OFFSETS, 0);
    long bytes = directory.source().held(start, Allocation.product(claimed, planeBytes));
    long room = directory.roomBeforeMetadata(start);
    if (room < bytes) {
      // tiffsplit and others keep the stack's description on a single plane that they cut out.
      return room / planeBytes;
    }
    if (bytes / planeBytes < claimed) {
      directory.report(
          TiffRule.BYTE_COUNT_PAST_END,
          Tags.STRIP_OFFSETS,
          "the stack is said to have " + claimed + " planes, but holds " + bytes / planeBytes);
    }
    return bytes / planeBytes;
  }

  /** A directory for a plane, by its index from 0. */
  Directory plane(int index) {
    return directory.forPlane(index + 1, index * planeBytes);
  }
}
