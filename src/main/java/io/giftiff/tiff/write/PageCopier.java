package io.giftiff.tiff.write;

import io.giftiff.jpeg.JdkJpeg;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.EmbeddedMetadata;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Codes;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Portability;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.StoredPage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Copies a page's chunks as they are stored, which for JPEG is the only copy without loss. */
final class PageCopier {
  /** What a decoder needs beyond the layout, under any compression. */
  private static final int[] CODEC_TAGS = {
    Tags.COMPRESSION,
    Tags.FILL_ORDER,
    Tags.PREDICTOR,
    Tags.T4_OPTIONS,
    Tags.T6_OPTIONS,
    Tags.JPEG_TABLES,
    Tags.LERC_PARAMETERS,
    Tags.YCBCR_COEFFICIENTS,
    Tags.YCBCR_SUBSAMPLING,
    Tags.YCBCR_POSITIONING,
    Tags.REFERENCE_BLACK_WHITE,
    Tags.COLOR_MAP
  };

  /** LogLuv's, which say something else than the samples that we decode from it. */
  private static final int[] SAMPLE_TAGS = {
    Tags.PHOTOMETRIC, Tags.BITS_PER_SAMPLE, Tags.SAMPLE_FORMAT
  };

  /** Faults that a copy does not share, since it gets a new directory; and chunks left out. */
  private static final Set<String> HARMLESS =
      Stream.of(
              TiffRule.NO_PHOTOMETRIC,
              TiffRule.BITS_PER_SAMPLE_COUNT,
              TiffRule.EXTRA_SAMPLES,
              TiffRule.ROWS_PER_STRIP_ZERO,
              TiffRule.TILES_IN_STRIP_TAGS,
              TiffRule.PREDICTOR_UNUSED,
              TiffRule.BROKEN_ICC_PROFILE,
              TiffRule.SPARSE_DATA)
          .map(TiffRule::code)
          .collect(Collectors.toUnmodifiableSet());

  private static final int BUFFER_BYTES = 1 << 16;

  private PageCopier() {}

  /**
   * Whether the chunks of {@code page} mean the same in a file of the byte order {@code order}, and
   * are stored in a way that conforms and that libtiff reads. A compression that we cannot decode
   * is no obstacle.
   */
  static boolean canCopy(Page page, ByteOrder order) throws IOException {
    Set<String> faults = new HashSet<>();
    try (Page trial = page.notingFaults(faults)) {
      Layout layout = trial.layout();
      Compression compression = trial.compression();
      if (layout.order() != order && layout.samples().depth() > Byte.SIZE) {
        return false;
      }
      if (layout.samples().photometric() == Photometric.PALETTE
          && Palettes.read(trial.directory(), layout.samples()) == null) {
        return false;
      }
      // A tag that the decoder needs would be left out if it could not be given its type.
      Fields codec = stored(trial, CODEC_TAGS).remove(Tags.YCBCR_POSITIONING, Tags.FILL_ORDER);
      if (Conformer.conform(codec).size() < codec.size()
          || compression == Compression.LZW && trial.directory().isLowBitFirst()) {
        return false;
      }
      if (compression != null) {
        // Finds a predictor that does not suit the samples.
        Predictor.codeOf(trial.directory(), compression, layout);
      }
      return hasAllChunks(trial) && libtiffDecodes(trial) && HARMLESS.containsAll(faults);
    } catch (FormatException reportedWhenThePageIsDecoded) {
      return false;
    }
  }

  /**
   * As {@link #canCopy}, and unless {@code options} trust the data, it must decode without a fault
   * if we decode it at all.
   */
  static boolean mayCopy(StoredPage stored, PageOptions options, ByteOrder order)
      throws IOException {
    Page page = stored.real().page();
    return canCopy(page, order)
        && (options.has(PageOptions.Flag.TRUST)
            || page.compression() == null
            || page.isSound(stored.param()));
  }

  private static boolean hasAllChunks(Page page) throws IOException {
    ChunkTable table = new ChunkTable(page.directory(), page.layout());
    long bytes = 0;
    for (int index = 0; index < table.size(); index++) {
      ChunkTable.Extent extent = locate(page, table, index);
      if (!extent.isSparse() && extent.length() < rawSize(page, index)) {
        return false;
      }
      bytes += extent.length();
    }
    // Chunks that share their bytes could make a copy of any size.
    return table.size() == page.layout().chunkCount()
        && bytes <= page.directory().source().extent();
  }

  private static boolean libtiffDecodes(Page page) throws IOException {
    if (Portability.oddityOf(page.layout()) != null) {
      return false;
    }
    Compression compression = page.compression();
    if (compression != Compression.JPEG) {
      return compression != Compression.OLD_JPEG && compression != Compression.PIXTIFF_ZIP;
    }
    ChunkTable.Extent first = locate(page, new ChunkTable(page.directory(), page.layout()), 0);
    int length = (int) Math.min(first.length(), BUFFER_BYTES);
    return !JdkJpeg.isLossless(page.directory().source().read(first.offset(), length).array());
  }

  /**
   * Writes the chunks, and returns the fields to link in.
   *
   * @param stripped whether metadata inside the chunks is left out
   */
  static Fields copy(Page page, Fields given, boolean stripped, TiffOutput output)
      throws IOException {
    Fields fields = PageFields.descriptive(given, page.layout().samples()).putAll(storage(page));
    Compression compression = page.compression();
    boolean strips = stripped && EmbeddedMetadata.isPossible(compression);
    Field tables = fields.get(Tags.JPEG_TABLES);
    if (strips && tables != null) {
      fields.put(
          Field.ofBytes(tables.tag(), tables.type(), EmbeddedMetadata.stripJpeg(tables.bytes())));
    }
    ChunkTable table = new ChunkTable(page.directory(), page.layout());
    long[] offsets = new long[table.size()];
    long[] counts = new long[table.size()];
    byte[] buffer = new byte[BUFFER_BYTES];
    for (int i = 0; i < offsets.length; i++) {
      ChunkTable.Extent extent = table.locate(i, rawSize(page, i), Findings.IGNORED);
      offsets[i] = extent.isSparse() ? 0 : output.end();
      if (strips) {
        byte[] data = EmbeddedMetadata.strip(compression, table.read(extent));
        output.append(data, data.length);
        counts[i] = data.length;
        continue;
      }
      while (counts[i] < extent.length()) {
        int length = (int) Math.min(buffer.length, extent.length() - counts[i]);
        page.directory().source().read(extent.offset() + counts[i], buffer, 0, length);
        output.append(buffer, length);
        counts[i] += length;
      }
    }
    PageFields.putLayout(fields, page.layout(), offsets, counts);
    return fields;
  }

  private static Fields storage(Page page) throws IOException {
    Fields codec = stored(page, CODEC_TAGS);
    Compression compression = page.compression();
    if (compression != null && !compression.takesPredictor()) {
      codec.remove(Tags.PREDICTOR);
    }
    Fields fields = PageFields.of(page.declaredSamples());
    if (page.isLinearLight()) {
      fields.remove(SAMPLE_TAGS);
      codec.putAll(stored(page, SAMPLE_TAGS));
    }
    return fields
        .put(Field.ofShorts(Tags.COMPRESSION, Compression.NONE.code()))
        .put(
            Field.ofShorts(
                Tags.PLANAR_CONFIGURATION, page.layout().planar() ? Codes.PLANAR : Codes.CHUNKY))
        .putAll(Conformer.conform(codec));
  }

  private static Fields stored(Page page, int[] tags) throws IOException {
    Fields fields = new Fields();
    for (int tag : tags) {
      Field field = page.directory().field(tag);
      if (field != null) {
        fields.put(field);
      }
    }
    return fields;
  }

  private static ChunkTable.Extent locate(Page page, ChunkTable table, int index)
      throws IOException {
    return table.locate(index, rawSize(page, index), page.directory().findings());
  }

  /** The size of an uncompressed chunk, or -1 for a compressed one. */
  private static long rawSize(Page page, int index) throws IOException {
    if (page.compression() != Compression.NONE) {
      return -1;
    }
    Layout layout = page.layout();
    int row = index / layout.chunksAcross();
    int plane = row / layout.chunksDown();
    return Allocation.product(
        layout.codedRowBytes(plane), layout.codedRows(plane, row % layout.chunksDown()));
  }
}
