package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Codes;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.write.ChunkEncoder;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageOutputStream;

/** Replaces pixels within one region of an uncompressed page, in place and in any order. */
public final class PixelPatcher {
  /** Pages whose stored samples differ from those that a reader shows. */
  private static final Set<Photometric> CONVERTED =
      Set.of(
          Photometric.WHITE_IS_ZERO, Photometric.YCBCR, Photometric.CIE_LAB, Photometric.ICC_LAB);

  private final ImageOutputStream stream;
  private final long origin;
  private final Layout layout;
  private final ChunkTable table;
  private final Fields fields;
  private final Rectangle region;

  /** For a page that {@link #canPatch}, in the file that begins at a stream's {@code origin}. */
  public PixelPatcher(ImageOutputStream stream, long origin, Page page, Rectangle region)
      throws IOException {
    this.stream = stream;
    this.origin = origin;
    this.layout = page.layout();
    this.table = page.chunks().table();
    this.fields = DirectoryWalk.load(page.directory());
    this.region = region.intersection(new Rectangle(layout.width(), layout.height()));
    if (this.region.isEmpty()) {
      throw new IIOException("the region lies outside the image");
    }
  }

  /** Whether each pixel of {@code page} has bytes of its own in the file. */
  public static boolean canPatch(Page page) throws IOException {
    if (page.directory().integer(Tags.COMPRESSION, 1) != Compression.NONE.code()) {
      return false;
    }
    Layout layout = page.layout();
    ChunkTable table = page.chunks().table();
    if (layout.chromaStepX() * layout.chromaStepY() > 1 || table.size() < layout.chunkCount()) {
      return false;
    }
    int perPlane = table.size() / layout.planes();
    for (int i = 0; i < table.size(); i++) {
      int plane = i / perPlane;
      int row = i % perPlane / layout.chunksAcross();
      long size = layout.codedRowBytes(plane) * layout.codedRows(plane, row);
      if (table.locate(i, size, Findings.IGNORED).length() < size) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes {@code given}, which must have the page's bands and depth, with its corner at {@code
   * at}. The stream keeps its position.
   */
  public void replace(Picture given, Point at) throws IOException {
    Samples samples = layout.samples();
    Picture picture = Recoloring.convert(given, samples.photometric(), fields);
    if (!Arrays.equals(picture.format().samples().bits(), samples.bits())
        || CONVERTED.contains(samples.photometric())
            && picture.format().samples().photometric() != samples.photometric()) {
      throw new IllegalArgumentException(
          "the pixels differ from the page's in their bands, depth or colour space");
    }
    Rectangle area =
        new Rectangle(at.x, at.y, picture.width(), picture.height()).intersection(region);
    if (area.isEmpty()) {
      throw new IllegalArgumentException("the pixels lie outside the region that was prepared");
    }
    Raster pixels =
        picture
            .readRaster(new Rectangle(area.x - at.x, area.y - at.y, area.width, area.height))
            .createTranslatedChild(area.x, area.y);
    long position = stream.getStreamPosition();
    for (int plane = 0; plane < layout.planes(); plane++) {
      Packer packer = ChunkEncoder.packer(layout, pixels, plane);
      for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x, count; x < area.x + area.width; x += count) {
          count = Math.min(area.x + area.width - x, layout.chunkWidth() - x % layout.chunkWidth());
          replaceRun(packer, plane, new Rectangle(x, y, count, 1));
        }
      }
    }
    stream.seek(position);
  }

  /** Replaces pixels within one row of one chunk. */
  private void replaceRun(Packer packer, int plane, Rectangle pixels) throws IOException {
    int pixelBits =
        layout.planar() ? layout.samples().bits()[plane] : layout.samples().bitsPerPixel();
    long firstBit = (long) (pixels.x % layout.chunkWidth()) * pixelBits;
    long bits = (long) pixels.width * pixelBits;
    long chunk =
        layout.chunkIndex(plane, pixels.x / layout.chunkWidth(), pixels.y / layout.chunkHeight());
    long position =
        origin
            + table.locate(chunk, 0, Findings.IGNORED).offset()
            + pixels.y % layout.chunkHeight() * layout.codedRowBytes(plane)
            + firstBit / 8;
    byte[] run = new byte[(int) ((firstBit % 8 + bits + 7) / 8)];
    packer.pack(pixels.x, pixels.y, pixels.width, run, 0);
    if (pixelBits % 8 != 0) { // the run shares its first and last bytes with its neighbours
      byte[] merged = new byte[run.length];
      stream.seek(position);
      stream.readFully(merged);
      applyFillOrder(merged);
      for (long bit = 0; bit < bits; bit++) {
        long value = Bits.get(run, 0, bit, 1, ByteOrder.BIG_ENDIAN);
        Bits.put(merged, 0, firstBit % 8 + bit, 1, ByteOrder.BIG_ENDIAN, value);
      }
      run = merged;
    }
    applyFillOrder(run);
    stream.seek(position);
    stream.write(run);
  }

  private void applyFillOrder(byte[] bytes) {
    if (fields.integer(Tags.FILL_ORDER, 1) == Codes.LOW_BIT_FIRST) {
      Bits.reverseEachByte(bytes, 0, bytes.length);
    }
  }
}
