package io.giftiff.tiff.read;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Tone;
import io.giftiff.tiff.pixel.Unpacker;
import java.awt.Rectangle;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decodes the chunks that a region touches, and no others, in bands that threads can share out. */
final class RegionDecoder {
  /** Enough work to repay handing it to another thread. */
  private static final long BAND_BYTES = 1 << 18;

  /** A fault that every strip repeats is worth hearing of only so often. */
  private static final int MOST_OF_A_KIND = 10;

  /** The raster's rows that one thread fills. */
  private record Band(int top, int bottom, List<Finding> findings) {}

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
    Findings quiet = Findings.IGNORED.onPage(chunks.findings().page());
    ChunkTable.Extent last = chunks.locate(plane, column, row, quiet);
    long needed =
        chunks.compression() != Compression.NONE
            ? 1
            : layout.codedRowBytes(plane)
                * (lastY % layout.chunkHeight() / layout.rowsPerCodedRow(plane) + 1);
    if (!last.isSparse() && last.length() < needed) {
      throw quiet.error(
          TiffRule.DATA_CUT_OFF,
          last.offset(),
          layout.chunkName(layout.chunkIndex(plane, column, row)) + " is cut off");
    }
  }

  void decode(WritableRaster raster, @Nullable Tone tone) throws IOException {
    chunks.beginRead();
    Unpacker unpacker = new Unpacker(layout, raster);
    ChunkPlacer placer = new ChunkPlacer(chunks, region, unpacker, options.isSalvage(), progress);
    long rowBytes = (long) raster.getWidth() * layout.samples().bitsPerPixel() / 8 + 1;
    int leastRows = (int) Math.min(raster.getHeight(), BAND_BYTES / rowBytes + 1);
    boolean oneBand = bandEnd(0, leastRows) == raster.getHeight();
    try (Pipeline<Band> pipeline =
        new Pipeline<>(
            oneBand ? Parallelism.none() : options.getParallelism(),
            band -> deliver(band, raster))) {
      for (int top = 0; top < raster.getHeight() && !progress.isAborted(); ) {
        Band band = new Band(top, bandEnd(top, leastRows), new ArrayList<>());
        pipeline.submit(chunks.workingBytes(), () -> decode(band, placer, raster, tone));
        top = band.bottom();
      }
      pipeline.finish();
    }
    if (unpacker.hasRounded()) {
      progress.warn(
          "page "
              + chunks.findings().page()
              + " has 64-bit integers that a double cannot hold; they are rounded");
    }
  }

  private Band decode(Band band, ChunkPlacer placer, WritableRaster raster, @Nullable Tone tone)
      throws IOException {
    Findings findings =
        new Findings(
            finding -> {
              if (band.findings().size() < 100 * MOST_OF_A_KIND) {
                band.findings().add(finding);
              }
            },
            chunks.findings().page());
    for (int y = band.top(); y < band.bottom() && !progress.isAborted(); y = chunkEnd(y)) {
      if (!placer.placeRows(y, Math.min(band.bottom(), chunkEnd(y)), findings)) {
        break;
      }
    }
    if (tone != null) {
      tone.apply(raster, band.top(), band.bottom());
    }
    return band;
  }

  /** Where a band of at least so many rows ends. Only some strips can be shared by two bands. */
  private int bandEnd(int top, int rows) {
    int end = (int) Math.min((long) top + rows, region.destination().height);
    return chunks.canBeginAtAnyRow() && !layout.tiled() ? end : chunkEnd(end - 1);
  }

  /** The raster row after the last one that comes from the same row of chunks as a given one. */
  private int chunkEnd(int y) {
    int chunkTop = region.sourceY(y) / layout.chunkHeight() * layout.chunkHeight();
    Rectangle filled =
        region.destinationOf(new Rectangle(0, chunkTop, layout.width(), layout.chunkHeight()));
    return filled.y + filled.height;
  }

  private void deliver(Band band, WritableRaster raster) {
    for (Finding finding : band.findings()) {
      Set<Finding> ofKind = heard.computeIfAbsent(finding.code(), code -> new HashSet<>());
      if (ofKind.size() < MOST_OF_A_KIND && ofKind.add(finding)) {
        chunks.findings().listener().accept(finding);
      }
    }
    progress.rowsDone(raster, band.top(), band.bottom());
  }
}
