package io.giftiff.tiff.read;

import io.giftiff.io.ChannelInput;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.HeldFindings;
import io.giftiff.tiff.compression.Chunk;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Decompressor;
import io.giftiff.tiff.compression.Encoded;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.compression.WorkAccount;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.BlankPixel;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Opens a page's strips or tiles for decoding, on any thread. */
public final class Chunks implements AutoCloseable {
  /** A smaller chunk is decoded again from its start more cheaply than it is kept half-read. */
  private static final long WORTH_PARKING = 1 << 20;

  private static final int MOST_PARKED = 8;

  /** A bound on the memory that {@link #announce} takes. */
  private static final int MOST_ANNOUNCED = 1 << 16;

  /** No scheme that we read expands its data further than this, Zstandard included. */
  private static final long GREATEST_EXPANSION = 1 << 16;

  /** The rows by which a tile of an ordinary size can pass the bottom of its page. */
  private static final int USUAL_PADDING = 1024;

  private final Directory directory;
  private final Layout layout;
  private final Compression compression;
  private final ChunkTable table;
  private final Decompressor.Factory decoders;
  private final int predictor;
  private final boolean reversesBits;
  private final Map<Long, ChunkCursor> parked = new ConcurrentHashMap<>();
  private final WorkAccount account = new WorkAccount();
  private long @Nullable [] blankPixel;
  private boolean includesPadding;

  Chunks(Directory directory, Layout layout, Compression compression) throws IOException {
    this.directory = directory;
    this.layout = layout;
    this.compression = compression;
    this.table = new ChunkTable(directory, layout);
    this.predictor = Predictor.codeOf(directory, compression, layout);
    this.decoders = compression.decoder(directory, layout);
    this.reversesBits = directory.isLowBitFirst() && !compression.isLossy();
    if (reversesBits
        && !compression.isFax()
        && (compression != Compression.NONE || layout.samples().depth() > 1)) {
      directory.report(
          compression == Compression.LZW ? TiffRule.LZW_FILL_ORDER : TiffRule.UNUSUAL_FILL_ORDER,
          Tags.FILL_ORDER,
          "FillOrder 2 is meant for bilevel pages that are uncompressed or fax-coded");
    }
    // A row is buffered, and some predictors and codecs keep a copy.
    long rowBytes =
        Allocation.product(layout.chunkWidth(), layout.samples().bitsPerPixel())
            / 8
            * layout.chromaStepY();
    Allocation.check(
        directory.limits(),
        Allocation.product(rowBytes, 16),
        "a row of page " + directory.findings().page());
    if (rowBytes > Allocation.MAX_ARRAY / 16) {
      throw directory.unsupported(Tags.WIDTH, "a row of " + rowBytes + " bytes");
    }
  }

  public Compression compression() {
    return compression;
  }

  public ChunkTable table() {
    return table;
  }

  Layout layout() {
    return layout;
  }

  Findings findings() {
    return directory.findings();
  }

  int predictor() {
    return predictor;
  }

  /** The samples that fill a sparse chunk. */
  synchronized long[] blankPixel() throws IOException {
    if (blankPixel == null) {
      blankPixel = BlankPixel.of(directory, layout.samples());
    }
    return blankPixel;
  }

  /**
   * Checks the work of a whole page, for callers that read it in parts that are each within the
   * limit.
   */
  public void checkWholePage() throws IOException {
    checkWork(
        Allocation.product(
            (long) layout.width() * layout.samples().bitsPerPixel() / 8 + 1, layout.height()));
  }

  /**
   * Allows {@code decodedBytes} above the limit on an image only if the file is long enough to hold
   * that much. A file whose chunks are shared or empty could otherwise ask for any amount of time.
   */
  void checkWork(long decodedBytes) throws IOException {
    Limits limits = directory.limits();
    if (decodedBytes > limits.get(Limits.Kind.IMAGE_BYTES)) {
      long stored = table.storedBytes();
      long extent = directory.source().extent();
      if (stored > 2 * extent || decodedBytes / GREATEST_EXPANSION > extent) {
        Allocation.check(
            limits, decodedBytes, "page " + findings().page() + ", which its file cannot hold,");
      }
    }
  }

  /**
   * Makes reads go on through the rows of a tile that lie below the page, for their findings.
   * libtiff decodes whole tiles, so damage there stops it.
   */
  void includePadding() {
    long rows = (long) layout.chunksDown() * layout.chunkHeight();
    long rowBytes =
        (long) layout.chunksAcross() * layout.chunkWidth() * layout.samples().bitsPerPixel() / 8
            + 1;
    // Padding that is larger than the limit on an image is skipped, to bound the time.
    includesPadding =
        layout.tiled()
            && Allocation.product(rows - layout.height(), rowBytes)
                <= directory.limits().get(Limits.Kind.IMAGE_BYTES);
  }

  boolean includesPadding() {
    return includesPadding;
  }

  /** Starts counting a read's work afresh; see {@link WorkAccount}. */
  void beginRead() {
    account.reset();
  }

  ChunkTable.Extent locate(int plane, int column, int row, Findings findings) throws IOException {
    long rawSize =
        compression == Compression.NONE
            ? layout.codedRowBytes(plane) * layout.codedRows(plane, row)
            : -1;
    return table.locate(layout.chunkIndex(plane, column, row), rawSize, findings);
  }

  /**
   * Tells a channel which chunks {@code area} touches, so that it can join their reads until the
   * result is closed. It is null if the file comes from no channel.
   */
  @Nullable Closeable announce(Rectangle area) throws IOException {
    ChannelInput channel = directory.source().channel();
    if (channel == null) {
      return null;
    }
    List<ChannelInput.Range> ranges = new ArrayList<>();
    int left = area.x / layout.chunkWidth();
    int top = area.y / layout.chunkHeight();
    long columns = (area.x + area.width - 1) / layout.chunkWidth() - left + 1L;
    long count = columns * ((area.y + area.height - 1) / layout.chunkHeight() - top + 1L);
    try {
      for (int i = 0; i < Math.min(count, MOST_ANNOUNCED / layout.planes()); i++) {
        for (int plane = 0; plane < layout.planes(); plane++) {
          ChunkTable.Extent extent =
              locate(
                  plane, left + (int) (i % columns), top + (int) (i / columns), Findings.IGNORED);
          if (!extent.isSparse()) {
            ranges.add(new ChannelInput.Range(extent.offset(), extent.offset() + extent.length()));
          }
        }
      }
    } catch (FormatException reportedWhenTheChunkIsRead) {
      // The chunks before it can still be joined.
    }
    return channel.announce(ranges);
  }

  /** Whether a row can be had without those above it, so that threads can share one chunk. */
  boolean canBeginAtAnyRow() {
    return compression == Compression.NONE;
  }

  /**
   * A cursor at or before {@code codedRow} of the chunk at {@code plane}, {@code column} and {@code
   * row}; null if the chunk is sparse.
   */
  @Nullable ChunkCursor open(int plane, int column, int row, int codedRow, Findings findings)
      throws IOException {
    long index = layout.chunkIndex(plane, column, row);
    ChunkCursor cursor = parked.remove(index);
    if (cursor != null && cursor.row() <= codedRow) {
      return cursor;
    }
    if (cursor != null) {
      cursor.close();
    }
    ChunkTable.Extent extent = locate(plane, column, row, findings);
    if (extent.isSparse()) {
      return null;
    }
    int rowBytes = (int) layout.codedRowBytes(plane);
    int rows = layout.codedRows(plane, row);
    int firstRow = canBeginAtAnyRow() ? codedRow : 0;
    long size = (long) rowBytes * (rows - firstRow);
    long skipped = Math.min(extent.length(), (long) rowBytes * firstRow);
    checkAccount(extent, findings);
    // Only the usual padding counts, or a low page of very high tiles could ask for endless work.
    long rowsInPage = layout.height() - (long) row * layout.chunkHeight();
    account.admit(rowBytes * Math.min(rows, rowsInPage + USUAL_PADDING));
    Encoded data = new Encoded(directory.source(), extent, reversesBits, size, account);
    data.beginAt(skipped);
    HeldFindings found = new HeldFindings(Integer.MAX_VALUE);
    Chunk chunk =
        new Chunk(
            layout.chunkName(index),
            data,
            layout.codedWidth(plane),
            shownWidth(plane, column),
            rows,
            rowBytes,
            plane,
            layout.planar() ? 1 : layout.samples().count(),
            directory.limits(),
            findings.to(found));
    return new ChunkCursor(index, chunk, decoders.open(chunk), found, firstRow);
  }

  /**
   * How many columns of the chunks in {@code column} lie on the page. The last tile of a row may
   * have padding.
   */
  private int shownWidth(int plane, int column) {
    long onPage =
        Math.min(layout.chunkWidth(), layout.width() - (long) column * layout.chunkWidth());
    return (int) (layout.codedWidth(plane) * onPage / layout.chunkWidth());
  }

  private void checkAccount(ChunkTable.Extent next, Findings findings) throws FormatException {
    long fileLength = directory.source().extent();
    if (account.hasFetchedTooMuch(fileLength)) {
      throw findings.error(
          TiffRule.DATA_OVERLAPS,
          next.offset(),
          "the page's strips or tiles overlap many times over");
    }
    if (account.hasDecodedTooMuch(fileLength)) {
      throw findings.error(
          TiffRule.DATA_CORRUPT,
          next.offset(),
          "the page's strips or tiles hold many times more than its pixels");
    }
  }

  /** Roughly the memory that one open chunk takes. */
  long workingBytes() {
    if (compression.isLossy() || compression == Compression.LERC) {
      return Math.min(
          1L << 40, Allocation.product(3 * layout.codedRowBytes(0), layout.chunkHeight()));
    }
    return rowBufferBytes() + (compression == Compression.LZMA ? 64 << 20 : 0);
  }

  /** Refuses to go on if the raster, though within the limit, has left no room for the buffers. */
  void checkRoom() throws LimitException {
    Allocation.requireFree(
        rowBufferBytes() + 4L * Buffers.SIZE, "decoding page " + findings().page());
  }

  /** The row itself and a predictor's copy, with room to spare; or a fax's two lists of changes. */
  private long rowBufferBytes() {
    return compression.isFax() ? 48L * layout.chunkWidth() : 8 * layout.codedRowBytes(0);
  }

  /** Keeps a large half-read chunk, so that reading it band by band takes linear time. */
  void release(ChunkCursor cursor, Findings findings) {
    if (cursor.bytesLeft() > 0
        && cursor.size() >= WORTH_PARKING
        && !canBeginAtAnyRow()
        && hasRoomToPark()) {
      parked.put(cursor.index(), cursor);
    } else {
      cursor.close();
    }
    cursor.passFindings(findings);
  }

  private boolean hasRoomToPark() {
    long room = directory.limits().get(Limits.Kind.IMAGE_BYTES) / workingBytes();
    return parked.isEmpty() || parked.size() < Math.min(MOST_PARKED, room);
  }

  @Override
  public void close() {
    for (ChunkCursor cursor : parked.values()) {
      cursor.close();
    }
    parked.clear();
  }
}
