package io.giftiff.picture;

import io.giftiff.color.ColorIndex;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.DataBufferLong;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.SinglePixelPackedSampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Between bands and Java's rasters, without a copy wherever they are laid out alike. */
public final class Rasters {
  private Rasters() {}

  /** The samples of {@code raster}, which has a band for each channel of {@code format}. */
  public static Band toBand(Raster raster, PixelFormat format) throws LimitException {
    return toBand(raster, new Rectangle(raster.getWidth(), raster.getHeight()), format);
  }

  /** The same for an {@code area}, which counts from the raster's corner. */
  public static Band toBand(Raster raster, Rectangle area, PixelFormat format)
      throws LimitException {
    SampleModel model = raster.getSampleModel();
    int x = raster.getMinX() + area.x;
    int y = raster.getMinY() + area.y;
    boolean sameType =
        !(model instanceof SinglePixelPackedSampleModel)
            && DataBuffer.getDataTypeSize(raster.getTransferType())
                == Byte.SIZE * format.sampleBytes();
    boolean dense =
        model instanceof PixelInterleavedSampleModel pixels
            && Arrays.equals(pixels.getBandOffsets(), offsets(format))
            && pixels.getScanlineStride() == model.getWidth() * format.channels()
            && raster.getDataBuffer().getOffset() == 0;
    Object array = sameType && dense ? array(raster.getDataBuffer()) : null;
    if (array != null) {
      return new Band(format, model.getWidth(), model.getHeight(), array)
          .part(
              new Rectangle(
                  x - raster.getSampleModelTranslateX(),
                  y - raster.getSampleModelTranslateY(),
                  area.width,
                  area.height));
    }
    if (sameType) {
      return new Band(
          format,
          area.width,
          area.height,
          raster.getDataBuffer() instanceof DataBufferLong
              ? DataBufferLong.samples(
                  raster.createChild(x, y, area.width, area.height, 0, 0, null))
              : raster.getDataElements(x, y, area.width, area.height, null));
    }
    Band band = Band.blank(format, area.width, area.height);
    double[] row = new double[band.rowLength()];
    for (int i = 0; i < area.height; i++) {
      band.setRow(i, raster.getPixels(x, y + i, area.width, 1, row));
    }
    return band;
  }

  /**
   * Copies {@code band} exactly into {@code raster}, which is as wide and has its origin at 0, 0,
   * from the row {@code top} on.
   */
  public static void copy(Band band, WritableRaster raster, int top) {
    if (raster.getDataBuffer() instanceof DataBufferLong longs) {
      System.arraycopy(
          band.samples(),
          0,
          longs.getData(),
          top * band.rowLength(),
          band.height() * band.rowLength());
    } else {
      raster.setRect(0, top, interleaved(band));
    }
  }

  /** The array of {@code buffer}; null for a caller's own kind of buffer. */
  private static @Nullable Object array(DataBuffer buffer) {
    if (buffer instanceof DataBufferByte bytes) {
      return bytes.getData();
    } else if (buffer instanceof DataBufferUShort shorts) {
      return shorts.getData();
    } else if (buffer instanceof DataBufferShort shorts) {
      return shorts.getData();
    } else if (buffer instanceof DataBufferInt ints) {
      return ints.getData();
    } else if (buffer instanceof DataBufferFloat floats) {
      return floats.getData();
    } else if (buffer instanceof DataBufferLong longs) {
      return longs.getData();
    }
    return buffer instanceof DataBufferDouble doubles ? doubles.getData() : null;
  }

  /** A raster that shares the array of {@code band}. */
  public static WritableRaster interleaved(Band band) {
    DataBuffer buffer = buffer(band);
    PixelFormat format = band.format();
    return Raster.createWritableRaster(
        new PixelInterleavedSampleModel(
            buffer.getDataType(),
            band.width(),
            band.height(),
            format.channels(),
            band.rowLength(),
            offsets(format)),
        buffer,
        null);
  }

  private static DataBuffer buffer(Band band) {
    boolean signed = band.format().number() == NumberKind.SIGNED;
    Object samples = band.samples();
    if (samples instanceof byte[] bytes) {
      return new DataBufferByte(bytes, bytes.length);
    } else if (samples instanceof short[] shorts) {
      return signed
          ? new DataBufferShort(shorts, shorts.length)
          : new DataBufferUShort(shorts, shorts.length);
    } else if (samples instanceof int[] ints) {
      return new DataBufferInt(ints, ints.length);
    } else if (samples instanceof float[] floats) {
      return new DataBufferFloat(floats, floats.length);
    } else if (samples instanceof long[] longs) {
      return new DataBufferLong(longs, signed);
    }
    double[] doubles = (double[]) samples;
    return new DataBufferDouble(doubles, doubles.length);
  }

  /** As {@link #interleaved}, but single samples of 1, 2 or 4 bits share bytes, as in a file. */
  public static WritableRaster packed(Band band) {
    PixelFormat format = band.format();
    if (!sharesBytes(format)) {
      return interleaved(band);
    }
    WritableRaster raster = blankPacked(format, band.width(), band.height());
    raster.setDataElements(0, 0, band.width(), band.height(), band.samples());
    return raster;
  }

  /**
   * The {@code area} of {@code picture}, {@linkplain #packed(Band) packed}. It is read a band at a
   * time, because bands take up to eight times the memory of the result.
   */
  static WritableRaster packed(Picture picture, Rectangle area) throws IOException {
    if (!sharesBytes(picture.format())) {
      return interleaved(picture.read(area));
    }
    WritableRaster raster = blankPacked(picture.format(), area.width, area.height);
    for (int done = 0, rows; done < area.height; done += rows) {
      int top = area.y + done;
      rows = Math.min(area.height - done, picture.bandRows() - top % picture.bandRows());
      Band band = picture.read(new Rectangle(area.x, top, area.width, rows));
      raster.setDataElements(0, done, area.width, rows, band.samples());
    }
    return raster;
  }

  private static boolean sharesBytes(PixelFormat format) {
    return format.channels() == 1
        && (format.isUnsigned(1) || format.isUnsigned(2) || format.isUnsigned(4));
  }

  private static WritableRaster blankPacked(PixelFormat format, int width, int height) {
    return Raster.createPackedRaster(DataBuffer.TYPE_BYTE, width, height, 1, format.depth(), null);
  }

  /** A rendered band's rows as files hold them: packed, and with the high byte first. */
  public static byte[] fileRows(Band band) {
    if (band.samples() instanceof short[] shorts) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * shorts.length);
      bytes.asShortBuffer().put(shorts);
      return bytes.array();
    }
    return ((DataBufferByte) packed(band).getDataBuffer()).getData();
  }

  /**
   * An image that shares the array of {@code band}, which has been rendered as gray, RGB or a
   * palette.
   */
  public static BufferedImage image(Band band) {
    PixelFormat format = band.format();
    WritableRaster raster = interleaved(band);
    boolean alpha = format.hasAlphaChannel();
    ColorModel model =
        format.color() == ColorKind.PALETTE
            ? new IndexColorModel(
                Byte.SIZE,
                format.palette().length,
                format.palette(),
                0,
                format.hasPaletteAlpha(),
                -1,
                DataBuffer.TYPE_BYTE)
            : new ComponentColorModel(
                ColorSpace.getInstance(format.isGray() ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                alpha,
                false,
                alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                raster.getTransferType());
    return new BufferedImage(model, raster, false, null);
  }

  /** ARGB pixels in the smallest form that is exact: a palette, RGB, or RGB with alpha. */
  public static Band tightest(int[] argb, int width) throws LimitException {
    ColorIndex palette = ColorIndex.of(argb, ColorIndex.MOST);
    if (palette == null) {
      return rgb(argb, width);
    }
    Band band =
        Band.blank(PixelFormat.indexed(Byte.SIZE, palette.toArray()), width, argb.length / width);
    byte[] indexes = band.bytes();
    for (int i = 0; i < argb.length; i++) {
      indexes[i] = (byte) palette.indexOf(argb[i]);
    }
    return band;
  }

  /** ARGB pixels as RGB, with alpha unless all are opaque. */
  public static Band rgb(int[] argb, int width) throws LimitException {
    int common = -1;
    for (int pixel : argb) {
      common &= pixel;
    }
    boolean alpha = common >>> 24 != 0xff;
    PixelFormat opaque = PixelFormat.of(ColorKind.RGB, Byte.SIZE);
    Band band = Band.blank(alpha ? opaque.withAlpha() : opaque, width, argb.length / width);
    byte[] bytes = band.bytes();
    int at = 0;
    for (int pixel : argb) {
      bytes[at++] = (byte) (pixel >> 16);
      bytes[at++] = (byte) (pixel >> 8);
      bytes[at++] = (byte) pixel;
      if (alpha) {
        bytes[at++] = (byte) (pixel >> 24);
      }
    }
    return band;
  }

  private static int[] offsets(PixelFormat format) {
    int[] offsets = new int[format.channels()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = i;
    }
    return offsets;
  }
}
