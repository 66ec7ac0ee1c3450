package io.giftiff.tiff.read;

import io.giftiff.jpeg.BlockMeans;
import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Pixels;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Sampling;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Tone;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * A JPEG-compressed page at an eighth of its size, from the {@link BlockMeans} of its strips or
 * tiles.
 */
final class JpegOverview implements Pixels {
  /** No JPEG of a chunk that is worth the shortcut takes more than this many times its samples. */
  private static final int MOST_GROWTH = 2;

  /** A chunk's area of the page, and its means; null if it has to be decoded in full. */
  private record Part(Rectangle area, @Nullable Band means) {}

  private final Page page;
  private final Layout layout;
  private final Picture full;
  private final @Nullable Tone tone;
  private final ReadParam param;
  private final byte[] tables;

  private JpegOverview(Page page, Picture full, @Nullable Tone tone, ReadParam param)
      throws IOException {
    Field shared = page.directory().field(Tags.JPEG_TABLES);
    this.page = page;
    this.layout = page.layout();
    this.full = full;
    this.tone = tone;
    this.param = param;
    this.tables = shared == null ? new byte[0] : shared.bytes();
  }

  /**
   * The overview of a page of gray, RGB or YCbCr in JPEG; null if it would not suffice for a size.
   *
   * @param full the page's own pixels
   * @param tone turns its YCbCr into RGB
   */
  static @Nullable Picture of(
      Page page, Picture full, @Nullable Tone tone, ReadParam param, Dimension least)
      throws IOException {
    Layout layout = page.layout();
    boolean inBlocks =
        (layout.chunksAcross() == 1 || layout.chunkWidth() % BlockMeans.SIDE == 0)
            && (layout.chunksDown() == 1 || layout.chunkHeight() % BlockMeans.SIDE == 0);
    if (!inBlocks
        || full.meaning().mask() != null
        || page.directory().has(Tags.GDAL_NO_DATA)
        || !BlockMeans.suffice(full.size(), least)) {
      return null;
    }
    page.chunks().checkWholePage();
    return Picture.stored(
        BlockMeans.blocksIn(full.size()),
        full.format(),
        Layout.ceilDiv(layout.chunkHeight(), BlockMeans.SIDE),
        new JpegOverview(page, full, tone, param));
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(full.format(), area.width, area.height);
    int firstRow = area.y * BlockMeans.SIDE / layout.chunkHeight();
    int lastRow = (area.y + area.height - 1) * BlockMeans.SIDE / layout.chunkHeight();
    try (Pipeline<Part> pipeline =
        new Pipeline<>(param.getParallelism(), part -> place(part, area, result))) {
      for (int row = firstRow; row <= lastRow; row++) {
        for (int column = 0; column < layout.chunksAcross(); column++) {
          Rectangle chunk =
              new Rectangle(
                      column * layout.chunkWidth(),
                      row * layout.chunkHeight(),
                      layout.chunkWidth(),
                      layout.chunkHeight())
                  .intersection(new Rectangle(full.size()));
          byte[] bytes = bytes(layout.chunkIndex(0, column, row), chunk);
          pipeline.submit(3L * bytes.length, () -> new Part(chunk, means(bytes, chunk.getSize())));
        }
      }
      pipeline.finish();
    }
    return result;
  }

  /** A chunk's data, or none if the file lacks it or it is implausibly long. */
  private byte[] bytes(long index, Rectangle chunk) throws IOException {
    ChunkTable.Extent extent;
    try {
      extent = page.chunks().table().locate(index, -1, Findings.IGNORED);
    } catch (FormatException missing) {
      return new byte[0]; // the full decoding reports it, or salvages
    }
    if (extent.cut()
        || extent.length() + tables.length
            > MOST_GROWTH * full.format().rowBytes(chunk.width) * chunk.height) {
      return new byte[0];
    }
    return page.chunks().table().read(extent);
  }

  private @Nullable Band means(byte[] bytes, Dimension size) throws IOException {
    JpegData data;
    try {
      data = JpegParser.parse(tables, bytes);
    } catch (IIOException damaged) {
      return null;
    }
    // A tile's padding is often black, and would darken the blocks at the page's edge.
    boolean usual = data.size().equals(size) && (tone != null || !data.transformed());
    Band means = usual ? BlockMeans.of(data, full.format()) : null;
    if (means != null && tone != null) {
      tone.apply(Rasters.interleaved(means), 0, means.height());
    }
    return means;
  }

  private void place(Part part, Rectangle area, Band result) throws IOException {
    Band means = part.means();
    if (means == null) {
      Dimension size = BlockMeans.blocksIn(part.area().getSize());
      means =
          Sampling.AREA.pixels(Picture.of(full.read(part.area())), size).read(new Rectangle(size));
    }
    Rectangle place =
        new Rectangle(
            part.area().x / BlockMeans.SIDE,
            part.area().y / BlockMeans.SIDE,
            means.width(),
            means.height());
    Rectangle shared = place.intersection(area);
    if (!shared.isEmpty()) {
      means.copy(
          new Rectangle(shared.x - place.x, shared.y - place.y, shared.width, shared.height),
          result,
          shared.x - area.x,
          shared.y - area.y);
    }
  }
}
