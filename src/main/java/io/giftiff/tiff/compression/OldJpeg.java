package io.giftiff.tiff.compression;

import io.giftiff.jpeg.JpegHeader;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * TIFF 6.0 section 22, which no two writers interpret alike. A chunk may be a whole JPEG, a scan,
 * or bare coded data whose header is at JPEGInterchangeFormat or is scattered over tags.
 */
final class OldJpeg extends Jpeg {
  /** Interchange lengths are often wrong, so the header is parsed for as far as it goes. */
  private static final int LONGEST_HEADER = 1 << 17;

  private static final int LARGEST_SIDE = 0xffff;
  private static final int BASELINE_PROCESS = 1;

  // The tables that the tags point to: ITU-T T.81 sections B.2.4.1 and B.2.4.2.
  private static final int QUANTIZERS = 64;
  private static final int CODE_LENGTHS = 16;
  private static final int MOST_SYMBOLS = 256;
  private static final int AC_TABLE = 0x10;

  /** libjpeg's warning that coded data was left over, here of a hundred bytes or more. */
  private static final Pattern MUCH_LEFT_OVER = Pattern.compile("\\d{3} extraneous bytes");

  private final int interchangeHeaderSize;

  /** Whether the coded data should end with the chunk's last pixel. */
  private boolean endsExactly;

  private OldJpeg(Chunk chunk, Directory directory, Layout layout, byte[] interchange) {
    super(chunk, directory, layout, interchange);
    this.interchangeHeaderSize = interchange.length;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    requireIntegers(directory, layout);
    if (layout.samples().count() > 4
        || layout.chunkWidth() > LARGEST_SIDE
        || layout.chunkHeight() > LARGEST_SIDE) {
      throw directory.unsupported(Tags.COMPRESSION, "old-style JPEG of this size");
    }
    directory.report(
        TiffRule.OLD_STYLE_JPEG,
        Tags.COMPRESSION,
        "the page uses the old-style JPEG that was withdrawn in 1995, which few programs read");
    long offset = directory.integer(Tags.JPEG_INTERCHANGE, 0);
    byte[] start = offset == 0 ? new byte[0] : bytesAt(directory, offset, LONGEST_HEADER);
    byte[] interchange = Arrays.copyOf(start, JpegParser.parseHeader(start, new JpegHeader()));
    return chunk -> new OldJpeg(chunk, directory, layout, interchange);
  }

  /**
   * A strip that begins inside the interchange header really begins after it, and a lone strip goes
   * on as far as the interchange stream does. HP's Image Library gets both ends wrong.
   */
  @Override
  byte[] storedBytes() throws IOException {
    long stream = directory.integer(Tags.JPEG_INTERCHANGE, 0);
    long start = stream + interchangeHeaderSize;
    ChunkTable.Extent strip = data.extent();
    if (interchangeHeaderSize == 0 || strip.offset() < stream || strip.offset() > start) {
      return super.storedBytes();
    }
    long length = strip.offset() + strip.length() - start;
    if (layout.chunkCount() == 1) {
      long streamLength = directory.integer(Tags.JPEG_INTERCHANGE_LENGTH, 0);
      length = Math.max(length, Math.max(0, streamLength) - interchangeHeaderSize);
    }
    length = directory.source().held(start, Math.max(0, length));
    byte[] bytes = Allocation.bytes(length, chunk.limits(), chunk.name());
    directory.source().read(start, bytes, 0, bytes.length);
    data.account().fetch(bytes.length);
    return bytes;
  }

  @Override
  void complete(JpegHeader header, byte[] bytes, int dataStart) throws IOException {
    if (!header.has(Segments.QUANTIZATION_TABLE)) {
      addTables(header, Tags.JPEG_Q_TABLES, 0);
    }
    if (!header.has(Segments.HUFFMAN_TABLE)) {
      addTables(header, Tags.JPEG_DC_TABLES, 0);
      addTables(header, Tags.JPEG_AC_TABLES, AC_TABLE);
    }
    long interval = directory.integer(Tags.JPEG_RESTART_INTERVAL, 0);
    if (!header.has(Segments.RESTART_INTERVAL) && interval > 0) {
      header.add(Segments.RESTART_INTERVAL, new byte[] {(byte) (interval >> 8), (byte) interval});
    }
    if (!header.hasFrame()) {
      header.add(Segments.BASELINE, frame(layout.samples().count()));
    }
    if (layout.planar() && header.components() == layout.planes()) {
      header.keepComponent(chunk.plane());
    }
    if (!header.has(Segments.SCAN)) {
      header.add(Segments.SCAN, scan(header));
    }
    header.mendSequentialScan();
    boolean fullHeight =
        layout.tiled() || directory.integer(Tags.ROWS_PER_STRIP, chunk.rows()) <= chunk.rows();
    endsExactly =
        (header.height() == chunk.rows() || fullHeight && header.height() <= layout.height())
            && !endsInPadding(bytes);
    if (header.width() > chunk.width() && !layout.planar()) {
      report(TiffRule.UNCOMMON, "holds a JPEG that is wider than it, which libtiff does not read");
    }
    // A shared header gives the whole page's height.
    boolean keepsWidth = !layout.tiled() && !layout.planar() && header.width() >= chunk.width();
    header.setSize(keepsWidth ? header.width() : chunk.width(), chunk.rows());
    renumberRestarts(bytes, dataStart);
  }

  /** The tags of old-style JPEG are so often wrong that no reader checks a stream against them. */
  @Override
  void checkAgainstPage(JpegHeader header) {}

  /** The header is partly a guess, which was wrong if much data is left after the last pixel. */
  @Override
  boolean meansDamage(String warning) {
    return super.meansDamage(warning) || endsExactly && MUCH_LEFT_OVER.matcher(warning).find();
  }

  /** Whether the last bytes, but for a possible end marker, are all alike. */
  private static boolean endsInPadding(byte[] bytes) {
    int end = bytes.length - 2;
    return end > 16 && Arrays.equals(bytes, end - 16, end - 1, bytes, end - 15, end);
  }

  private void addTables(JpegHeader header, int tag, int tableClass) throws IOException {
    long[] offsets = directory.integers(tag, layout.samples().count());
    for (int i = 0; i < offsets.length; i++) {
      int longest = CODE_LENGTHS + MOST_SYMBOLS;
      byte[] table = Arrays.copyOf(bytesAt(directory, offsets[i], longest), longest);
      int symbols = IntStream.range(0, CODE_LENGTHS).map(n -> table[n] & 0xff).sum();
      int length =
          tag == Tags.JPEG_Q_TABLES ? QUANTIZERS : Math.min(longest, CODE_LENGTHS + symbols);
      header.add(
          tag == Tags.JPEG_Q_TABLES ? Segments.QUANTIZATION_TABLE : Segments.HUFFMAN_TABLE,
          ByteBuffer.allocate(1 + length)
              .put((byte) (tableClass | i))
              .put(table, 0, length)
              .array());
    }
  }

  private byte[] frame(int components) throws IOException {
    if (directory.integer(Tags.JPEG_PROCESS, BASELINE_PROCESS) != BASELINE_PROCESS) {
      throw chunk.unsupported("lossless old-style JPEG");
    }
    int[] steps =
        layout.samples().photometric() == Photometric.YCBCR
            ? Layout.chromaSteps(directory)
            : new int[] {1, 1};
    ByteBuffer frame =
        ByteBuffer.allocate(6 + 3 * components).put((byte) 8).putInt(0).put((byte) components);
    for (int i = 0; i < components; i++) {
      frame
          .put((byte) (i + 1))
          .put((byte) (i == 0 ? steps[0] << 4 | steps[1] : JpegHeader.NOT_SUBSAMPLED))
          .put(table(Tags.JPEG_Q_TABLES, i));
    }
    return frame.array();
  }

  private byte[] scan(JpegHeader header) throws IOException {
    ByteBuffer scan =
        ByteBuffer.allocate(4 + 2 * header.components()).put((byte) header.components());
    boolean ownTables = directory.integer(Tags.JPEG_INTERCHANGE, 0) != 0;
    for (int i = 0; i < header.components(); i++) {
      int band = chunk.plane() + i;
      int tables =
          ownTables
              ? Math.min(band, 1) * 0x11
              : table(Tags.JPEG_DC_TABLES, band) << 4 | table(Tags.JPEG_AC_TABLES, band);
      scan.put((byte) header.componentId(i)).put((byte) tables);
    }
    return scan.put((byte) 0).put((byte) 63).array();
  }

  /** Components past the end of a tag's list share its last table. */
  private byte table(int tag, int component) {
    return (byte) Math.max(0, Math.min(component, directory.count(tag) - 1));
  }

  /** Restart markers are numbered across strips, but each strip is decoded alone, from RST0. */
  private static void renumberRestarts(byte[] bytes, int from) {
    for (int i = from, count = 0; i + 1 < bytes.length; i++) {
      if (bytes[i] == -1 && (bytes[i + 1] & 0xf8) == Segments.FIRST_RESTART) {
        bytes[i + 1] = (byte) (Segments.FIRST_RESTART + count++ % 8);
      }
    }
  }

  private static byte[] bytesAt(Directory directory, long offset, int most) throws IOException {
    return directory.source().read(offset, (int) directory.source().held(offset, most)).array();
  }
}
