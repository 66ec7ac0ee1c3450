package io.giftiff.tiff.write;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.JdkJpeg;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.directory.TiffSource;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.RealPage;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Copies a page's chunks as they are stored, which for JPEG is the only copy without loss. */
public final class PageCopier {
  /** What a decoder needs beyond the layout. */
  private static final int[] CODEC_TAGS = {
    Tags.COMPRESSION,
    Tags.JPEG_TABLES,
    Tags.YCBCR_COEFFICIENTS,
    Tags.YCBCR_SUBSAMPLING,
    Tags.YCBCR_POSITIONING,
    Tags.REFERENCE_BLACK_WHITE,
    Tags.COLOR_MAP
  };

  private PageCopier() {}

  /** Whether a page is lossy, and stored in a way that conforms and that libtiff reads. */
  public static boolean canCopy(Page page) throws IOException {
    Compression compression = page.chunks().compression();
    if (compression != Compression.JPEG && compression != Compression.WEBP) {
      return false;
    }
    Layout layout = page.layout();
    ChunkTable table = page.chunks().table();
    TiffSource source = page.directory().source();
    ChunkTable.Extent first = table.locate(0, -1, Findings.IGNORED);
    return table.size() == layout.chunkCount()
        && table.storedBytes() <= source.extent()
        && (!layout.tiled() || (layout.chunkWidth() | layout.chunkHeight()) % 16 == 0)
        && !JdkJpeg.isLossless(
            source.read(first.offset(), (int) Math.min(first.length(), 1 << 16)).array());
  }

  /** Whether every chunk is there and decodes without a fault, so that a copy is sound too. */
  public static boolean isSound(Page page, ReadParam options) throws IOException {
    AtomicBoolean faulty = new AtomicBoolean();
    Consumer<Finding> listener =
        finding -> faulty.compareAndSet(false, finding.severity() != Finding.Severity.NOTE);
    try (Page trial = RealPage.reportingTo(page, listener)) {
      trial.chunks();
      trial.presentation();
      // What was found so far is in the directory, which a copy leaves behind.
      faulty.set(false);
      trial.scan(options, band -> {});
      return !faulty.get();
    } catch (FormatException damaged) {
      return false;
    }
  }

  /** Writes the chunks, and returns the fields to link in. */
  public static Fields copy(Page page, Fields given, TiffOutput output) throws IOException {
    Layout layout = page.layout();
    ChunkTable table = page.chunks().table();
    Fields codec = new Fields();
    for (int tag : CODEC_TAGS) {
      Field field = page.directory().field(tag);
      if (field != null) {
        codec.put(field);
      }
    }
    Fields fields =
        PageFields.descriptive(given, layout.samples())
            .putAll(PageFields.of(layout.samples()))
            .putAll(Conformer.conform(codec));
    fields.put(Field.ofShorts(Tags.PLANAR_CONFIGURATION, layout.planar() ? 2 : 1));
    long[] offsets = new long[table.size()];
    long[] counts = new long[table.size()];
    byte[] buffer = new byte[1 << 16];
    for (int i = 0; i < offsets.length; i++) {
      ChunkTable.Extent extent = table.locate(i, -1, Findings.IGNORED);
      offsets[i] = extent.isSparse() ? 0 : output.append(buffer, 0);
      while (counts[i] < extent.length()) {
        int length = (int) Math.min(buffer.length, extent.length() - counts[i]);
        page.directory().source().read(extent.offset() + counts[i], buffer, 0, length);
        output.append(buffer, length);
        counts[i] += length;
      }
    }
    PageFields.putLayout(fields, layout, offsets, counts);
    return fields;
  }
}
