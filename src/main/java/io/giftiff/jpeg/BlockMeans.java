package io.giftiff.jpeg;

import io.giftiff.picture.Band;
import io.giftiff.picture.PixelFormat;
import io.giftiff.plugin.LimitException;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a JPEG at an eighth of its size. The DC coefficient of each block of 8 by 8 pixels is
 * their mean, so no inverse DCT is needed. The JDK's decoder cannot do this, and takes many times
 * as long. Anything unusual or damaged is left to it.
 */
public final class BlockMeans {
  public static final int SIDE = 8;

  /** A smaller picture is decoded so fast that it may as well be exact. */
  private static final int LEAST_PIXELS = 4_000_000;

  private static final int TABLES_OF_A_KIND = 4;

  /** A component's blocks in each MCU, its DC quantizer {@code step}, and its Huffman tables. */
  private record Component(Dimension blocks, int step, HuffmanCodes dc, HuffmanCodes ac) {}

  private final JpegData data;
  private final int[] steps = new int[TABLES_OF_A_KIND];

  /** The Huffman tables, keyed by the byte that holds their class and number. */
  private final Map<Integer, HuffmanCodes> codes = new HashMap<>();

  private final List<Component> components = new ArrayList<>();
  private final Dimension unit = new Dimension(1, 1);
  private int restartInterval;

  private BlockMeans(JpegData data) {
    this.data = data;
  }

  /** Whether {@code stored} is large, and has two blocks each way for a {@code wanted} pixel. */
  public static boolean suffice(Dimension stored, Dimension wanted) {
    return (long) stored.width * stored.height >= LEAST_PIXELS
        && stored.width / (2 * SIDE) >= wanted.width
        && stored.height / (2 * SIDE) >= wanted.height;
  }

  /** The number of blocks across and down in a picture of {@code size}. */
  public static Dimension blocksIn(Dimension size) {
    return new Dimension(
        (int) Math.ceil(size.getWidth() / SIDE), (int) Math.ceil(size.getHeight() / SIDE));
  }

  /** The block means of {@code data} as 8-bit samples; null if the JDK has to decode it. */
  public static @Nullable Band of(JpegData data, PixelFormat format) throws LimitException {
    BlockMeans means = new BlockMeans(data);
    Dimension size = blocksIn(data.size());
    // A block takes at least two bits, which bounds the memory that a header can claim.
    boolean usual =
        data.isCommon()
            && !data.isProgressive()
            && data.components() == format.channels()
            && (long) size.width * size.height <= 4L * data.scans().limit()
            && means.readTables()
            && means.readScanHeader();
    if (!usual) {
      return null;
    }
    Band band = Band.blank(format, size.width, size.height);
    return means.decode(band) ? band : null;
  }

  private boolean readTables() {
    for (Segments tables = new Segments(data.tables(), 0); tables.next(); ) {
      ByteBuffer body = ByteBuffer.wrap(tables.body());
      while (body.hasRemaining()) {
        if (!readTable(tables.marker, body)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean readTable(int marker, ByteBuffer body) {
    if (marker == Segments.RESTART_INTERVAL && body.remaining() == 2) {
      restartInterval = body.getChar();
      return true;
    }
    int name = body.get() & 0xff;
    if (marker == Segments.QUANTIZATION_TABLE
        && name < TABLES_OF_A_KIND
        && body.remaining() >= SIDE * SIDE) {
      steps[name] = body.get() & 0xff;
      body.position(body.position() + SIDE * SIDE - 1);
      return true;
    }
    HuffmanCodes table = marker == Segments.HUFFMAN_TABLE ? HuffmanCodes.read(body) : null;
    if (table != null) {
      codes.put(name, table);
    }
    return table != null;
  }

  /** Section B.2.3. The one scan must have all the components, in the frame's order. */
  private boolean readScanHeader() {
    ByteBuffer scan = data.scans();
    if (scan.limit() < dataStart()
        || scan.getChar(2) != dataStart() - 2
        || scan.get(4) != data.components()) {
      return false;
    }
    for (int i = 0; i < data.components(); i++) {
      int names = scan.get(6 + 2 * i) & 0xff;
      HuffmanCodes dc = codes.get(names >> 4);
      HuffmanCodes ac = codes.get(0x10 | names & 0xf);
      int table = data.frame()[8 + 3 * i] & 0xff;
      Dimension blocks = data.withPlainGray().sampling(i);
      if (dc == null
          || ac == null
          || scan.get(5 + 2 * i) != data.frame()[6 + 3 * i]
          || table >= TABLES_OF_A_KIND
          || steps[table] == 0
          || blocks.width < 1
          || blocks.width > 2
          || blocks.height < 1
          || blocks.height > 2) {
        return false;
      }
      components.add(new Component(blocks, steps[table], dc, ac));
      unit.setSize(Math.max(unit.width, blocks.width), Math.max(unit.height, blocks.height));
    }
    return true;
  }

  private int dataStart() {
    return 8 + 2 * data.components();
  }

  @SuppressWarnings("ByteBufferBackingArray") // the offset is taken into account
  private boolean decode(Band band) {
    ByteBuffer scan = data.scans();
    ScanBits bits =
        new ScanBits(
            scan.array(), scan.arrayOffset() + dataStart(), scan.arrayOffset() + scan.limit());
    int[] last = new int[components.size()];
    int count = 0;
    for (int y = 0; y < band.height(); y += unit.height) {
      for (int x = 0; x < band.width(); x += unit.width, count++) {
        boolean restarts = restartInterval > 0 && count > 0 && count % restartInterval == 0;
        if (restarts) {
          Arrays.fill(last, 0);
        }
        if (restarts && !bits.restart() || !decodeUnit(bits, last, band, x, y)) {
          return false;
        }
      }
    }
    return bits.isAtEnd();
  }

  private boolean decodeUnit(ScanBits bits, int[] last, Band band, int left, int top) {
    for (int channel = 0; channel < last.length; channel++) {
      Component component = components.get(channel);
      int across = unit.width / component.blocks().width;
      int down = unit.height / component.blocks().height;
      for (int y = top; y < top + unit.height; y += down) {
        for (int x = left; x < left + unit.width; x += across) {
          int difference = bits.nextDifference(component.dc(), component.ac());
          if (difference == ScanBits.BROKEN) {
            return false;
          }
          last[channel] += difference;
          int mean = (last[channel] * component.step() + SIDE / 2 >> 3) + 128;
          fill(band, channel, new Rectangle(x, y, across, down), mean);
        }
      }
    }
    return true;
  }

  /** A block of subsampled chroma covers several of luma. Some lie past the picture's edge. */
  private static void fill(Band band, int channel, Rectangle area, int mean) {
    for (int y = area.y; y < Math.min(area.y + area.height, band.height()); y++) {
      for (int x = area.x; x < Math.min(area.x + area.width, band.width()); x++) {
        band.bytes()[(y * band.width() + x) * band.format().channels() + channel] =
            (byte) Math.max(0, Math.min(255, mean));
      }
    }
  }
}
