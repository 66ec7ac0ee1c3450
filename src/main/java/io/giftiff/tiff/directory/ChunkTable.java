package io.giftiff.tiff.directory;

import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.LimitChecks;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where each of a page's strips or tiles lies in the file. The lists are read in blocks as they are
 * needed, so that one tile of a huge page costs little.
 */
public final class ChunkTable {
  /**
   * The bytes of one chunk that the file really holds.
   *
   * @param cut whether the file ends before the chunk does
   * @param guessed whether the length is our guess, because the byte count is missing or 0
   */
  public record Extent(long offset, long length, boolean cut, boolean guessed) {
    private static final Extent SPARSE = new Extent(0, 0, /* cut= */ false, /* guessed= */ false);

    /** Whether the chunk is omitted from the file, as GDAL omits blank ones. */
    public boolean isSparse() {
      return offset == 0;
    }
  }

  private final Directory directory;
  private final Layout layout;
  private final int offsetsTag;
  private final Column offsets;
  private final Column counts;
  private long @Nullable [] sortedOffsets;
  private long storedBytes = -1;

  public ChunkTable(Directory directory, Layout layout) throws IOException {
    this.directory = directory;
    this.layout = layout;
    boolean tileTags =
        directory.has(Tags.TILE_OFFSETS) && (layout.tiled() || !directory.has(Tags.STRIP_OFFSETS));
    offsetsTag = tileTags ? Tags.TILE_OFFSETS : stripOffsetsTag(directory);
    int countsTag = tileTags ? Tags.TILE_BYTE_COUNTS : Tags.STRIP_BYTE_COUNTS;
    if (!directory.has(offsetsTag)) {
      throw directory.error(
          TiffRule.BAD_LAYOUT, offsetsTag, "the page does not say where its pixels are");
    }
    if (layout.tiled() != tileTags) {
      directory.report(
          TiffRule.TILES_IN_STRIP_TAGS,
          offsetsTag,
          "the page mixes the tags of tiles and of strips");
    }
    offsets = new Column(offsetsTag);
    counts = new Column(countsTag);
    if (counts.length == 0) {
      directory.report(TiffRule.NO_BYTE_COUNTS, countsTag, "the page gives no byte counts");
    }
    for (int tag : new int[] {offsetsTag, countsTag}) {
      if (directory.has(tag) && directory.count(tag) != layout.chunkCount()) {
        directory.report(
            TiffRule.FIELD_COUNT,
            tag,
            TagSets.name(TagSets.PAGE, tag)
                + " has "
                + directory.count(tag)
                + " values, not "
                + layout.chunkCount());
      }
    }
  }

  /** Some old-style JPEG pages name their data only as an interchange stream. */
  private static int stripOffsetsTag(Directory directory) throws IOException {
    return !directory.has(Tags.STRIP_OFFSETS) && directory.compression() == Codes.OLD_JPEG
        ? Tags.JPEG_INTERCHANGE
        : Tags.STRIP_OFFSETS;
  }

  /** How many chunks have an offset. */
  public int size() {
    return offsets.length;
  }

  /** The total bytes of all chunks, which exceed the file's length only if they overlap. */
  public long storedBytes() throws IOException {
    if (storedBytes < 0) {
      long sum = 0;
      for (int i = 0; i < offsets.length; i++) {
        sum += locate(i, -1, Findings.IGNORED).length();
      }
      storedBytes = sum;
    }
    return storedBytes;
  }

  /**
   * Finds chunk number {@code index} in the file.
   *
   * @param rawSize its size if it is not compressed, which then overrules the byte count; or -1
   */
  public Extent locate(long index, long rawSize, Findings findings) throws IOException {
    if (index >= offsets.length) {
      throw findings.error(
          TiffRule.DATA_CUT_OFF,
          directory.positionOf(offsetsTag),
          layout.chunkName(index) + " has no offset");
    }
    long offset = offsets.get((int) index);
    long count = index < counts.length ? counts.get((int) index) : -1;
    if (offset == 0) {
      findings.report(
          TiffRule.SPARSE_DATA,
          directory.positionOf(offsetsTag),
          layout.chunkName(index) + " is left out, and reads as blank");
      return Extent.SPARSE;
    }
    offset += directory.pixelShift();
    if (count == 0) {
      findings.report(
          TiffRule.BYTE_COUNT_ZERO, offset, layout.chunkName(index) + " has a byte count of 0");
    } else if (count > 0 && count < rawSize) {
      if (directory.roomBeforeMetadata(offset) < rawSize) {
        // The count is right, and reading on would take the IFD for pixels.
        findings.refuseLoss(
            findings.at(
                TiffRule.TOO_FEW_PIXELS,
                offset,
                layout.chunkName(index) + " ends before its last pixel"));
      }
      findings.report(
          TiffRule.BYTE_COUNT_TOO_SMALL,
          offset,
          layout.chunkName(index) + " has a byte count of " + count + " but needs " + rawSize);
    }
    TiffSource source = directory.source();
    boolean cut = count > 0 && !source.holds(offset, count);
    if (cut) {
      findings.report(
          TiffRule.BYTE_COUNT_PAST_END,
          offset,
          "the " + count + " bytes of " + layout.chunkName(index) + " pass the end of the file");
    }
    long length = rawSize >= 0 ? rawSize : count > 0 ? count : distanceToNext(offset);
    return new Extent(offset, source.held(offset, length), cut, /* guessed= */ count <= 0);
  }

  /** The stored bytes of a chunk. */
  public byte[] read(Extent extent) throws IOException {
    byte[] bytes = Allocation.bytes(extent.length(), directory.limits(), "a strip or tile");
    directory.source().read(extent.offset(), bytes, 0, bytes.length);
    return bytes;
  }

  private synchronized long distanceToNext(long offset) throws IOException {
    if (sortedOffsets == null) {
      sortedOffsets =
          Arrays.stream(directory.integers(offsetsTag, offsets.length))
              .map(stored -> stored + directory.pixelShift())
              .sorted()
              .distinct()
              .toArray();
    }
    int next = Arrays.binarySearch(sortedOffsets, offset) + 1;
    return next < sortedOffsets.length ? sortedOffsets[next] - offset : Long.MAX_VALUE;
  }

  /** The offsets or the byte counts: one value for each chunk, unless the field is too short. */
  private final class Column {
    private static final int BLOCK = 512;

    private final int tag;
    private final int length;
    private final long[][] blocks;

    Column(int tag) throws LimitException {
      long count = Math.min(directory.count(tag), layout.chunkCount());
      long bytes = Allocation.product(count, Long.BYTES);
      LimitChecks.check(directory.limits(), Limits.Kind.METADATA_BYTES, bytes, "tag " + tag);
      this.tag = tag;
      this.length = (int) Math.min(count, Allocation.MAX_ARRAY);
      this.blocks = new long[Layout.ceilDiv(length, BLOCK)][];
    }

    synchronized long get(int index) throws IOException {
      long[] block = blocks[index / BLOCK];
      if (block == null) {
        block = directory.integers(tag, index - index % BLOCK, BLOCK);
        blocks[index / BLOCK] = block;
      }
      return block[index % BLOCK];
    }
  }
}
