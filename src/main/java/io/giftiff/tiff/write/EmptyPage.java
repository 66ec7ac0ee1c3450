package io.giftiff.tiff.write;

import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.Packer;
import io.giftiff.tiff.pixel.Storage;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** A blank, uncompressed page whose pixels are filled in afterwards, in any order. */
public final class EmptyPage {
  private final TiffOutput output;
  private final int index;
  private final Layout layout;
  private final long[] offsets;
  private Rectangle clip = new Rectangle();

  /** Writes the page, and links it in at an index. */
  public EmptyPage(
      TiffOutput output,
      int index,
      ImageContent.Form form,
      int width,
      int height,
      PageOptions options,
      Fields given)
      throws IOException {
    this.output = output;
    this.index = index;
    SampleModel model = Storage.model(form.samples());
    PageContent blank =
        new PageContent(
            width,
            height,
            form.samples(),
            form.colorFields(),
            1,
            area ->
                Raster.createWritableRaster(
                    model.createCompatibleSampleModel(area.width, area.height), null));
    PageWriter writer = new PageWriter(output, blank, options, given);
    Fields fields = Objects.requireNonNull(writer.write(share -> true));
    output.link(fields, index);
    this.layout = writer.layout();
    this.offsets =
        Objects.requireNonNull(fields.get(layout.tiled() ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS))
            .integers();
  }

  public int index() {
    return index;
  }

  /** Sets the area outside which {@link #replace} changes nothing. */
  public void clipTo(Rectangle area) {
    clip = area.intersection(new Rectangle(layout.width(), layout.height()));
  }

  /** Puts pixels with the page's samples at a point. */
  public void replace(PageContent content, Point at) throws IOException {
    Samples samples = layout.samples();
    if (!Arrays.equals(content.samples().bits(), samples.bits())) {
      throw new IllegalArgumentException(
          "the pixels differ from the page's in their bands or depth");
    }
    Rectangle area =
        new Rectangle(at.x, at.y, content.width(), content.height()).intersection(clip);
    if (area.isEmpty()) {
      return;
    }
    Raster pixels =
        content
            .source()
            .read(new Rectangle(area.x - at.x, area.y - at.y, area.width, area.height))
            .createTranslatedChild(area.x, area.y);
    Packer packer = new Packer(samples, layout.order(), pixels);
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x, count; x < area.x + area.width; x += count) {
        count = Math.min(area.x + area.width - x, layout.chunkWidth() - x % layout.chunkWidth());
        replaceRun(packer, x, y, count);
      }
    }
  }

  /** Replaces pixels within one row of one chunk. */
  private void replaceRun(Packer packer, int x, int y, int count) throws IOException {
    int pixelBits = layout.samples().bitsPerPixel();
    long firstBit = (long) (x % layout.chunkWidth()) * pixelBits;
    long bits = (long) count * pixelBits;
    long offset =
        offsets[(int) layout.chunkIndex(0, x / layout.chunkWidth(), y / layout.chunkHeight())]
            + y % layout.chunkHeight() * layout.codedRowBytes(0)
            + firstBit / 8;
    byte[] run = new byte[(int) ((firstBit % 8 + bits + 7) / 8)];
    packer.pack(x, y, count, run, 0);
    if (pixelBits % 8 != 0) { // the run shares its first and last bytes with its neighbours
      byte[] merged = output.read(offset, run.length);
      for (long bit = 0; bit < bits; bit++) {
        Bits.put(
            merged,
            0,
            firstBit % 8 + bit,
            1,
            ByteOrder.BIG_ENDIAN,
            Bits.get(run, 0, bit, 1, ByteOrder.BIG_ENDIAN));
      }
      run = merged;
    }
    output.replace(offset, run, run.length);
  }
}
