package io.giftiff.tiff.pixel;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.tiff.directory.Layout;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Moves samples from coded rows into one of our rasters. Threads may work on different rows. */
public final class Unpacker {
  /**
   * The pixels to take from a coded row, and where they go.
   *
   * @param from the first pixel's column within its chunk
   */
  public record Span(int from, int step, int count, int toX) {}

  private final Layout layout;
  private final Samples samples;
  private final DataBuffer target;
  private final int stride;
  private final int bands;
  private final int pixelBits;
  private final int[] bitOffsets;
  private final boolean packed;
  private final boolean reversed;
  private final boolean wholeBytes;
  private final boolean wholeWords;
  private volatile boolean rounded;

  public Unpacker(Layout layout, WritableRaster raster) {
    this.layout = layout;
    this.samples = layout.samples();
    this.target = raster.getDataBuffer();
    this.bands = samples.count();
    this.pixelBits = samples.bitsPerPixel();
    this.bitOffsets = Storage.bitOffsets(samples);
    this.packed = Storage.isPacked(samples);
    this.reversed = Storage.isReversed(raster.getSampleModel());
    this.wholeBytes = samples.areUnsigned(8) && target instanceof DataBufferByte;
    this.wholeWords = Words.match(samples, target);
    this.stride =
        raster.getSampleModel() instanceof MultiPixelPackedSampleModel model
            ? model.getScanlineStride()
            : raster.getWidth() * bands;
  }

  /** Whether a whole coded row is laid out as a row of the raster, but for the order of bands. */
  public boolean matchesCodedRows() {
    return (packed || wholeBytes)
        && !layout.planar()
        && !layout.isSubsampled(0)
        && stride == layout.codedRowBytes(0);
  }

  /** The raster's own array, if its elements are bytes. */
  public byte[] bytes() {
    return ((DataBufferByte) target).getData();
  }

  /** Puts the bands in order, in rows that were decoded straight into {@link #bytes}. */
  public void reorder(int start, int rows) {
    if (reversed) {
      Channels.reverse(bytes(), start, bytes(), start, stride / bands * rows, bands);
    }
  }

  /** Whether {@link #accumulate} applies. */
  public boolean fusesPredictor() {
    return wholeBytes && bands == 3;
  }

  /**
   * Undoes the horizontal predictor on the coded row at {@code at} in {@code differences}, and puts
   * it in {@link #bytes} at {@code start} with its bands in order.
   */
  public void accumulate(byte[] differences, int at, int start) {
    Channels.accumulate(differences, at, bytes(), start, stride / 3, reversed);
  }

  /**
   * Unpacks the pixels of {@code span} from the coded {@code row} into the raster's row {@code
   * toY}.
   *
   * @param subRow under YCbCr subsampling, which of the coded row's pixel rows to take
   */
  public void unpack(byte[] row, int start, int plane, int subRow, Span span, int toY) {
    if (packed) {
      unpackBits(row, start, span, toY * stride);
      return;
    }
    int to = toY * stride + span.toX() * bands;
    boolean plain = !layout.isSubsampled(plane);
    if (plain && wholeBytes && !layout.planar() && span.step() == 1) {
      copyPixels(row, start + span.from() * bands, to, span.count());
      return;
    }
    if (plain && wholeWords && !layout.planar() && span.step() == 1) {
      ByteBuffer words = ByteBuffer.wrap(row).order(layout.order());
      Words.read(
          words.position(start + span.from() * (pixelBits / 8)), target, to, span.count() * bands);
      return;
    }
    int perPixel = layout.planar() ? 1 : bands;
    for (int i = 0; i < perPixel; i++) {
      int band = plane + i;
      int toBand = to + (reversed ? bands - 1 - band : band);
      int first = span.from() * perPixel + i;
      if (plain && wholeBytes) {
        copyBytes(row, start + first, span.step() * perPixel, toBand, span.count());
      } else if (plain && wholeWords && samples.depth() == Short.SIZE) {
        copyShorts(row, start + 2 * first, 2 * span.step() * perPixel, toBand, span.count());
      } else {
        convert(row, start, band, subRow, span, toBand);
      }
    }
  }

  private void unpackBits(byte[] row, int start, Span span, int to) {
    byte[] bytes = bytes();
    int perByte = 8 / pixelBits;
    int done = 0;
    if (span.step() == 1 && span.from() % perByte == 0 && span.toX() % perByte == 0) {
      System.arraycopy(
          row,
          start + span.from() / perByte,
          bytes,
          to + span.toX() / perByte,
          span.count() / perByte);
      done = span.count() - span.count() % perByte;
    }
    for (long i = done; i < span.count(); i++) {
      long value =
          Bits.get(
              row,
              start,
              (span.from() + i * span.step()) * pixelBits,
              pixelBits,
              ByteOrder.BIG_ENDIAN);
      Bits.put(bytes, to, (span.toX() + i) * pixelBits, pixelBits, ByteOrder.BIG_ENDIAN, value);
    }
  }

  private void copyPixels(byte[] row, int at, int to, int count) {
    if (reversed) {
      Channels.reverse(row, at, bytes(), to, count, bands);
    } else {
      System.arraycopy(row, at, bytes(), to, count * bands);
    }
  }

  private void copyBytes(byte[] row, int at, int step, int to, int count) {
    byte[] bytes = bytes();
    // Given a constant stride, the compiler drops the range checks and unrolls the loop.
    if (step == 1 && bands == 3) {
      spread(row, at, bytes, to, 3, count);
    } else if (step == 1 && bands == 4) {
      spread(row, at, bytes, to, 4, count);
    } else {
      for (int i = 0; i < count; i++) {
        bytes[to + i * bands] = row[at + i * step];
      }
    }
  }

  private static void spread(byte[] plane, int at, byte[] pixels, int to, int stride, int count) {
    for (int end = to + count * stride; to < end; to += stride) {
      pixels[to] = plane[at++];
    }
  }

  private void copyShorts(byte[] row, int at, int step, int to, int count) {
    short[] shorts = Words.shorts(target);
    int high = layout.order() == ByteOrder.BIG_ENDIAN ? 0 : 1;
    for (int i = 0; i < count; i++) {
      shorts[to + i * bands] =
          (short) (row[at + i * step + high] << 8 | row[at + i * step + 1 - high] & 0xff);
    }
  }

  /** The general path, for any depth and sample format, subsampled or not. */
  private void convert(byte[] row, int start, int band, int subRow, Span span, int to) {
    int depth = samples.bits()[band];
    for (int i = 0; i < span.count(); i++, to += bands) {
      long bits =
          Bits.get(
              row,
              start,
              bitOf(span.from() + i * span.step(), band, subRow),
              depth,
              layout.order());
      store(to, bits, depth);
    }
  }

  /** Fills {@code area} with the sample bits in {@code pixel}; only {@code plane} if planar. */
  public void fill(Rectangle area, int plane, long[] pixel) {
    int end = layout.planar() ? plane + 1 : bands;
    for (int band = plane; band < end; band++) {
      for (int y = area.y; pixel[band] != 0 && y < area.y + area.height; y++) {
        fillRow(y * stride, area, band, pixel[band]);
      }
    }
  }

  private void fillRow(int start, Rectangle area, int band, long bits) {
    int first = start + (reversed ? bands - 1 - band : band);
    for (int x = area.x; x < area.x + area.width; x++) {
      if (packed) {
        Bits.put(bytes(), start, (long) x * pixelBits, pixelBits, ByteOrder.BIG_ENDIAN, bits);
      } else {
        store(first + x * bands, bits, samples.bits()[band]);
      }
    }
  }

  private void store(int index, long bits, int depth) {
    boolean signed = samples.format() == NumberKind.SIGNED;
    if (samples.format() == NumberKind.FLOAT) {
      target.setElemDouble(index, Floats.decode(bits, depth));
    } else if (target instanceof DataBufferLong longs) {
      longs.getData()[index] = bits;
    } else if (depth == Long.SIZE) {
      target.setElemDouble(index, DataBufferLong.toDouble(bits, signed));
      if (!DataBufferLong.fitsDouble(bits, signed)) {
        rounded = true;
      }
    } else {
      target.setElem(index, signed ? (int) bits << 32 - depth >> 32 - depth : (int) bits);
    }
  }

  /** Whether a 64-bit integer has been rounded to fit a raster of plain doubles. */
  public boolean hasRounded() {
    return rounded;
  }

  /** TIFF 6.0 section 21: a subsampled block holds its luma samples row by row, then Cb and Cr. */
  private long bitOf(int x, int band, int subRow) {
    int stepX = layout.chromaStepX();
    if (layout.planar()) {
      return (long) (layout.isSubsampled(band) ? x / stepX : x) * samples.bits()[band];
    }
    if (!layout.isSubsampled(0)) {
      return (long) x * pixelBits + bitOffsets[band];
    }
    int lumas = stepX * layout.chromaStepY();
    return ((long) (x / stepX) * (lumas + 2)
            + (band == 0 ? subRow * stepX + x % stepX : lumas + band - 1))
        * samples.bits()[0];
  }
}
