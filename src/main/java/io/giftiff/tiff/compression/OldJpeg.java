package io.giftiff.tiff.compression;

import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * TIFF 6.0 section 22, which no two writers read alike. A chunk may be a whole JPEG, a scan, or
 * bare coded data whose header stands at the interchange offset or is scattered over tags.
 */
final class OldJpeg extends Jpeg {
  /** Interchange lengths are often wrong, so the header is parsed for as far as it goes. */
  private static final int LONGEST_HEADER = 1 << 17;

  private static final int LARGEST_SIDE = 0xffff;

  private final Directory directory;
  private final Layout layout;

  private OldJpeg(Chunk chunk, Directory directory, Layout layout, byte[] interchange) {
    super(chunk, layout, interchange);
    this.directory = directory;
    this.layout = layout;
  }

  static Factory factory(Directory directory, Layout layout) throws IOException {
    requireIntegers(directory, layout);
    if (layout.planar()
        || layout.samples().count() > 4
        || layout.chunkWidth() > LARGEST_SIDE
        || layout.chunkHeight() > LARGEST_SIDE) {
      throw directory.unsupported(Tags.COMPRESSION, "old-style JPEG in planes, or of this size,");
    }
    directory.report(
        TiffRule.OLD_STYLE_JPEG,
        Tags.COMPRESSION,
        "the page uses the old-style JPEG that was withdrawn in 1995");
    long offset = directory.integer(Tags.JPEG_INTERCHANGE, 0);
    byte[] start = offset == 0 ? new byte[0] : bytesAt(directory, offset, LONGEST_HEADER);
    byte[] interchange = Arrays.copyOf(start, new JpegHeader().parse(start));
    return chunk -> new OldJpeg(chunk, directory, layout, interchange);
  }

  @Override
  void complete(JpegHeader header, byte[] bytes, int dataStart) throws IOException {
    int components = chunk.samples();
    if (!header.has(JpegHeader.QUANTIZATION_TABLE)) {
      addTables(header, Tags.JPEG_Q_TABLES, 0);
    }
    if (!header.has(JpegHeader.HUFFMAN_TABLE)) {
      addTables(header, Tags.JPEG_DC_TABLES, 0);
      addTables(header, Tags.JPEG_AC_TABLES, 0x10);
    }
    long interval = directory.integer(Tags.JPEG_RESTART_INTERVAL, 0);
    if (!header.has(JpegHeader.RESTART_INTERVAL) && interval > 0) {
      header.add(JpegHeader.RESTART_INTERVAL, new byte[] {(byte) (interval >> 8), (byte) interval});
    }
    if (!header.hasFrame()) {
      header.add(JpegHeader.BASELINE, frame(components));
    }
    if (!header.has(JpegHeader.SCAN)) {
      header.add(JpegHeader.SCAN, scan(header));
    }
    // A shared header gives the whole page's height.
    boolean keepsWidth = !layout.tiled() && header.width() >= chunk.width();
    header.setSize(keepsWidth ? header.width() : chunk.width(), chunk.rows());
    renumberRestarts(bytes, dataStart);
  }

  private void addTables(JpegHeader header, int tag, int tableClass) throws IOException {
    long[] offsets = directory.integers(tag, chunk.samples());
    for (int i = 0; i < offsets.length; i++) {
      byte[] table = Arrays.copyOf(bytesAt(directory, offsets[i], 16 + 256), 16 + 256);
      int length =
          tag == Tags.JPEG_Q_TABLES
              ? 64
              : 16 + Math.min(256, IntStream.range(0, 16).map(n -> table[n] & 0xff).sum());
      header.add(
          tag == Tags.JPEG_Q_TABLES ? JpegHeader.QUANTIZATION_TABLE : JpegHeader.HUFFMAN_TABLE,
          ByteBuffer.allocate(1 + length)
              .put((byte) (tableClass | i))
              .put(table, 0, length)
              .array());
    }
  }

  private byte[] frame(int components) throws IOException {
    if (directory.integer(Tags.JPEG_PROCESS, 1) != 1) {
      throw chunk
          .findings()
          .error(
              TiffRule.UNSUPPORTED,
              data.extent().offset(),
              "lossless old-style JPEG is not supported");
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
          .put((byte) (i == 0 ? steps[0] << 4 | steps[1] : 0x11))
          .put(table(Tags.JPEG_Q_TABLES, i));
    }
    return frame.array();
  }

  private byte[] scan(JpegHeader header) throws IOException {
    ByteBuffer scan =
        ByteBuffer.allocate(4 + 2 * header.components()).put((byte) header.components());
    boolean ownTables = directory.integer(Tags.JPEG_INTERCHANGE, 0) != 0;
    for (int i = 0; i < header.components(); i++) {
      int tables =
          ownTables
              ? Math.min(i, 1) * 0x11
              : table(Tags.JPEG_DC_TABLES, i) << 4 | table(Tags.JPEG_AC_TABLES, i);
      scan.put((byte) header.componentId(i)).put((byte) tables);
    }
    return scan.put((byte) 0).put((byte) 63).array();
  }

  /** Components past the end of a tag's list share its last table. */
  private byte table(int tag, int component) {
    return (byte) Math.max(0, Math.min(component, directory.count(tag) - 1));
  }

  /** Restart markers count on through the strips, but each strip is decoded as a picture. */
  private static void renumberRestarts(byte[] bytes, int from) {
    for (int i = from, count = 0; i + 1 < bytes.length; i++) {
      if (bytes[i] == -1 && (bytes[i + 1] & 0xf8) == JpegHeader.FIRST_RESTART) {
        bytes[i + 1] = (byte) (JpegHeader.FIRST_RESTART + count++ % 8);
      }
    }
  }

  private static byte[] bytesAt(Directory directory, long offset, int most) throws IOException {
    return directory.source().read(offset, (int) directory.source().held(offset, most)).array();
  }
}
