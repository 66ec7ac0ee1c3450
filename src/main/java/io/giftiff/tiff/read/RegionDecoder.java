package io.giftiff.tiff.read;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.HeldFindings;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Region;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Tone;
import io.giftiff.tiff.pixel.Unpacker;
import java.awt.Rectangle;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decodes the chunks that a region touches, and no others, in bands that threads can share out. */
final class RegionDecoder implements Pipeline.Sink<RegionDecoder.Band> {
  /**
   * A band of this size is enough work to be worth handing to another thread; twice that, if it is
   * only copied.
   */
  private static final long BAND_BYTES = 1 << 18;

  /** A row of tiles that is larger than this is shared out too. */
  private static final long WIDE_BAND_BYTES = 4 * BAND_BYTES;

  /** A fault that every strip repeats is reported only this many times. */
  private static final int MOST_OF_A_KIND = 10;

  private static final int MOST_IN_A_BAND = 100 * MOST_OF_A_KIND;

  private final Chunks chunks;
  private final Layout layout;
  private final Region region;
  private final ReadParam options;
  private final Progress progress;
  private final Map<String, Set<Finding>> heard = new HashMap<>();

  /** For a region whose destination begins at 0, 0. */
  RegionDecoder(Chunks chunks, Region region, ReadParam options, Progress progress) {
    this.chunks = chunks;
    this.layout = chunks.layout();
    this.region = region;
    this.options = options;
    this.progress = progress;
  }

  /** Fails, before the raster is allocated, if the file plainly lacks the pixels. */
  void checkAhead() throws IOException {
    Rectangle size = region.destination();
    int column = region.sourceX(size.width - 1) / layout.chunkWidth();
    int lastY = region.sourceY(size.height - 1);
    int row = lastY / layout.chunkHeight();
    long columns = column - region.source().x / layout.chunkWidth() + 1L;
    // A chunk is decoded from its top, wherever in it the region begins.
    int firstY = region.source().y - region.source().y % layout.chunkHeight();
    chunks.checkWork(
        Allocation.product(
            columns * layout.chunkWidth() / 8 + 1,
            (long) layout.samples().bitsPerPixel() * (lastY - firstY + 1)));
    if (options.isSalvage()) {
      return;
    }
    int plane = layout.planes() - 1;
    Findings quiet = chunks.findings().lenient(Findings.IGNORED.listener());
    ChunkTable.Extent last = chunks.locate(plane, column, row, quiet);
    long needed =
        chunks.compression() != Compression.NONE
            ? 1
            : layout.codedRowBytes(plane)
                * (lastY % layout.chunkHeight() / layout.rowsPerCodedRow(plane) + 1);
    if (!last.isSparse() && last.length() < needed) {
      throw Remedies.offerSalvage(
          quiet.error(
              TiffRule.DATA_CUT_OFF,
              last.offset(),
              layout.chunkName(layout.chunkIndex(plane, column, row)) + " is cut off"));
    }
  }

  void decode(WritableRaster raster, @Nullable Tone tone) throws IOException {
    chunks.beginRead();
    Unpacker unpacker = new Unpacker(layout, raster);
    ChunkPlacer placer = new ChunkPlacer(chunks, region, unpacker, options.isSalvage(), progress);
    long bandBytes = chunks.compression() == Compression.NONE ? 2 * BAND_BYTES : BAND_BYTES;
    int leastRows = (int) Math.min(raster.getHeight(), bandBytes / bytesOf(raster.getWidth()) + 1);
    if (!bandAt(0, 0, leastRows).equals(raster.getBounds())) {
      decodeInBands(raster, placer, tone, leastRows);
    } else if (tone == null || leastRows == raster.getHeight()) {
      accept(new Band(raster, raster.getBounds(), placer, tone).run());
    } else {
      report(new Band(raster, raster.getBounds(), placer, null).run());
      applyInParts(tone, raster, leastRows);
    }
    if (unpacker.hasRounded()) {
      progress.warn(
          "page "
              + chunks.findings().page()
              + " has 64-bit integers that a double cannot hold; they are rounded");
    }
  }

  private void decodeInBands(
      WritableRaster raster, ChunkPlacer placer, @Nullable Tone tone, int leastRows)
      throws IOException {
    try (Pipeline<Band> pipeline = new Pipeline<>(options.getParallelism(), this)) {
      for (int left = 0, top = 0; top < raster.getHeight() && !progress.isAborted(); ) {
        Rectangle area = bandAt(left, top, leastRows);
        pipeline.submit(chunks.workingBytes(), new Band(raster, area, placer, tone));
        left = (left + area.width) % raster.getWidth();
        top += left == 0 ? area.height : 0;
      }
      pipeline.finish();
    }
  }

  /** Only one thread can decode a page of one strip, but all can change its colours. */
  private void applyInParts(Tone tone, WritableRaster raster, int rows) throws IOException {
    try (Pipeline<Band> pipeline = new Pipeline<>(options.getParallelism(), this)) {
      for (long top = 0; top < raster.getHeight(); top += rows) {
        Rectangle part =
            new Rectangle(
                0, (int) top, raster.getWidth(), (int) Math.min(rows, raster.getHeight() - top));
        pipeline.submit(0, new Band(raster, part, null, tone));
      }
      pipeline.finish();
    }
  }

  private long bytesOf(long pixels) {
    return Allocation.product(pixels, layout.samples().bitsPerPixel()) / Byte.SIZE + 1;
  }

  /**
   * The band whose corner is at {@code left}, {@code top}. Threads cannot share a byte of packed
   * pixels.
   */
  private Rectangle bandAt(int left, int top, int leastRows) {
    int height = bandEnd(top, leastRows) - top;
    int rest = region.destination().width - left;
    long columns = WIDE_BAND_BYTES / bytesOf(height) + 1;
    if (columns >= rest || layout.samples().bitsPerPixel() < Byte.SIZE) {
      return new Rectangle(left, top, rest, height);
    }
    int chunkLeft =
        region.sourceX(left + (int) columns - 1) / layout.chunkWidth() * layout.chunkWidth();
    Rectangle filled =
        region.destinationOf(new Rectangle(chunkLeft, 0, layout.chunkWidth(), layout.height()));
    return new Rectangle(left, top, filled.x + filled.width - left, height);
  }

  /**
   * The row after a band that begins at {@code top} and is at least {@code rows} high. Only an
   * uncompressed strip can be shared by two bands.
   */
  private int bandEnd(int top, int rows) {
    int end = (int) Math.min((long) top + rows, region.destination().height);
    return chunks.canBeginAtAnyRow() && !layout.tiled() ? end : chunkEnd(end - 1);
  }

  /** The first raster row after {@code y} that comes from another row of chunks. */
  private int chunkEnd(int y) {
    int chunkTop = region.sourceY(y) / layout.chunkHeight() * layout.chunkHeight();
    Rectangle filled =
        region.destinationOf(new Rectangle(0, chunkTop, layout.width(), layout.chunkHeight()));
    return filled.y + filled.height;
  }

  /** Reports the findings of a finished {@code band}, and the rows that it completes. */
  @Override
  public void accept(Band band) {
    report(band);
    Rectangle area = band.area;
    if (area.x + area.width == band.raster.getWidth()) {
      progress.rowsDone(band.raster, area.y, area.y + area.height);
    }
  }

  private void report(Band band) {
    for (Finding finding : band.found.take()) {
      Set<Finding> ofKind = heard.computeIfAbsent(finding.code(), code -> new HashSet<>());
      if (ofKind.size() < MOST_OF_A_KIND && ofKind.add(finding)) {
        chunks.findings().listener().accept(finding);
      }
    }
  }

  /** One thread's work on the raster: whole rows, or a run of tiles in a wide row of them. */
  final class Band implements Pipeline.Task<Band> {
    private final WritableRaster raster;
    private final Rectangle area;
    private final @Nullable ChunkPlacer placer;
    private final @Nullable Tone tone;
    private final HeldFindings found = new HeldFindings(MOST_IN_A_BAND);

    /**
     * Fills {@code area} of {@code raster} by {@code placer}, then applies {@code tone}. Either may
     * be null.
     */
    private Band(
        WritableRaster raster, Rectangle area, @Nullable ChunkPlacer placer, @Nullable Tone tone) {
      this.raster = raster;
      this.area = area;
      this.placer = placer;
      this.tone = tone;
    }

    @Override
    public Band run() throws IOException {
      Findings findings = chunks.findings().to(found);
      int bottom = area.y + area.height;
      for (int y = area.y; placer != null && y < bottom && !progress.isAborted(); y = chunkEnd(y)) {
        Rectangle rows = new Rectangle(area.x, y, area.width, Math.min(bottom, chunkEnd(y)) - y);
        if (!placer.placeRows(rows, findings)) {
          break;
        }
      }
      if (tone != null) {
        WritableRaster columns =
            area.width == raster.getWidth()
                ? raster
                : raster.createWritableChild(area.x, 0, area.width, raster.getHeight(), 0, 0, null);
        tone.apply(columns, area.y, bottom);
      }
      return this;
    }
  }
}
