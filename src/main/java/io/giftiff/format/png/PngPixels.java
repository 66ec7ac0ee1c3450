package io.giftiff.format.png;

import io.giftiff.color.ColorIndex;
import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.awt.Dimension;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a PNG's picture, or one of its frames. The JDK's reader gets a file of nothing but the
 * samples, because it ignores or misreads transparency at several depths.
 */
final class PngPixels {
  private final PngHeader header;
  private final PixelFormat format;

  /** The one colour that is transparent, in a picture that has no palette; empty if none is. */
  private final int[] key;

  PngPixels(PngFile file, PngHeader header) throws IIOException {
    PixelFormat stored = header.storedFormat();
    ByteBuffer transparency =
        header.has(PngHeader.ALPHA)
            ? null
            : file.find("tRNS", header.has(PngHeader.INDEXED) ? 0 : 2 * stored.channels());
    this.header = header;
    this.key =
        new int[transparency == null || header.has(PngHeader.INDEXED) ? 0 : stored.channels()];
    for (int i = 0; transparency != null && i < key.length; i++) {
      key[i] = transparency.getChar(2 * i) & (1 << header.depth()) - 1;
    }
    if (header.has(PngHeader.INDEXED)) {
      this.format = PixelFormat.indexed(header.depth(), palette(file, transparency));
    } else {
      this.format =
          key.length == 0
              ? stored
              : PixelFormat.of(stored.color(), Math.max(8, header.depth())).withAlpha();
    }
  }

  private static int[] palette(PngFile file, @Nullable ByteBuffer alphas) throws IIOException {
    ByteBuffer rgb = file.find("PLTE", 3);
    if (rgb == null) {
      throw PngFile.damaged("it has no palette");
    }
    int[] palette = new int[Math.min(ColorIndex.MOST, rgb.limit() / 3)];
    for (int i = 0; i < palette.length; i++) {
      int alpha = alphas != null && i < alphas.limit() ? alphas.get(i) : 0xff;
      palette[i] = alpha << 24 | (rgb.get(3 * i) & 0xff) << 16 | rgb.getChar(3 * i + 1);
    }
    return palette;
  }

  PixelFormat format() {
    return format;
  }

  /** A picture of {@code size} from its compressed {@code data}. */
  Picture picture(Dimension size, List<ByteBuffer> data, Limits limits) {
    return Picture.onDemand(size, format, () -> decode(size, data, limits));
  }

  private Band decode(Dimension size, List<ByteBuffer> data, Limits limits) throws IOException {
    JdkCodecs.checkSize(
        size, (int) format.rowBytes(key.length > 0 || header.depth() < 8 ? 2 : 1), limits);
    if (data.isEmpty()) {
      throw PngFile.damaged("it is cut off");
    }
    ByteArrayOutputStream bare =
        new ByteArrayOutputStream(64 + data.stream().mapToInt(ByteBuffer::remaining).sum());
    new PngHeader(
            size,
            header.depth(),
            header.has(PngHeader.INDEXED) ? 0 : header.colorType(),
            header.interlaced())
        .write(bare);
    PngFile.writeChunk(bare, "IDAT", data);
    PngFile.writeChunk(bare, "IEND", List.of());
    Raster raster =
        JdkCodecs.read(
            FileFormat.PNG,
            bare.toByteArray(),
            reader -> {
              ImageReadParam param = reader.getDefaultReadParam();
              param.setDestinationType(reader.getRawImageType(0));
              return reader.read(0, param).getRaster();
            });
    return key.length == 0 ? Rasters.toBand(raster, format) : withKeyAsAlpha(raster);
  }

  private Band withKeyAsAlpha(Raster raster) throws LimitException {
    Band band = Band.blank(format, raster.getWidth(), raster.getHeight());
    int opaque = (1 << format.depth()) - 1;
    int gain = opaque / ((1 << header.depth()) - 1);
    int[] stored = new int[raster.getWidth() * key.length];
    double[] row = new double[band.rowLength()];
    for (int y = 0; y < band.height(); y++) {
      raster.getPixels(0, y, band.width(), 1, stored);
      for (int at = 0, next = 0; at < stored.length; at += key.length) {
        for (int i = at; i < at + key.length; i++) {
          row[next++] = stored[i] * gain;
        }
        row[next++] = Arrays.equals(stored, at, at + key.length, key, 0, key.length) ? 0 : opaque;
      }
      band.setRow(y, row);
    }
    return band;
  }
}
