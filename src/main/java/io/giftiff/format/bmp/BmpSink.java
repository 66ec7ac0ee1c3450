package io.giftiff.format.bmp;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.io.Output;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Channels;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes one picture as a BMP of 8-bit gray or 24-bit colour. */
public final class BmpSink implements Sink {
  private static final int FILE_HEADER = 14;
  private static final int INFO_HEADER = 40;
  private static final int GRAYS = 256;

  private final OutputStream out;

  public BmpSink(Output output) {
    this.out = output.stream();
  }

  @Override
  public List<Step> stepsFor(Picture picture, Selection selection) {
    return List.of(
        Losses.of(FileFormat.BMP),
        new Upright(),
        Render.FULL_8,
        new ToSrgb(),
        Losses.ofTransparency(FileFormat.BMP));
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    // The last row comes first, and each is padded to whole words.
    Band whole = picture.readAll(context.limits());
    int channels = whole.format().channels();
    byte[] row = new byte[Layout.ceilDiv(whole.rowLength(), Integer.BYTES) * Integer.BYTES];
    out.write(header(picture, (long) row.length * whole.height()));
    for (int y = whole.height() - 1; y >= 0; y--) {
      System.arraycopy(whole.bytes(), y * whole.rowLength(), row, 0, whole.rowLength());
      if (channels == 3) {
        Channels.reverse(row, 0, row, 0, whole.width(), channels);
      }
      out.write(row);
    }
  }

  /** BITMAPFILEHEADER, BITMAPINFOHEADER and, for gray, a palette. */
  private static byte[] header(Picture picture, long pixelBytes) throws RefusedException {
    int colors = picture.format().isGray() ? GRAYS : 0;
    int start = FILE_HEADER + INFO_HEADER + Integer.BYTES * colors;
    if (start + pixelBytes > Integer.MAX_VALUE) {
      throw new RefusedException("a BMP holds at most 2 GB", Remedy.RESIZE);
    }
    Resolution resolution = picture.meaning().resolution().inInches();
    ByteBuffer header = ByteBuffer.allocate(start).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 'B').put((byte) 'M').putInt(start + (int) pixelBytes).putInt(0).putInt(start);
    header
        .putInt(INFO_HEADER)
        .putInt(picture.width())
        .putInt(picture.height())
        .putShort((short) 1) // planes
        .putShort((short) (Byte.SIZE * picture.format().channels()))
        .putInt(0) // no compression
        .putInt((int) pixelBytes)
        .putInt(resolution.hasUnit() ? Resolution.toPerMetre(resolution.across()) : 0)
        .putInt(resolution.hasUnit() ? Resolution.toPerMetre(resolution.down()) : 0)
        .putInt(colors)
        .putInt(0); // every colour matters
    for (int gray = 0; gray < colors; gray++) {
      header.putInt(gray * 0x010101);
    }
    return header.array();
  }
}
