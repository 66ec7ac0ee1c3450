package io.giftiff.tiff.pixel;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.DataBufferLong;
import java.awt.Rectangle;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.SinglePixelPackedSampleModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Moves a raster's samples into stored rows. Threads may share it. */
public final class Packer {
  private final Samples samples;
  private final ByteOrder order;
  private final Raster raster;
  private final SampleModel model;
  private final int bands;
  private final boolean reversed;

  /** For a raster with one band for each sample. */
  public Packer(Samples samples, ByteOrder order, Raster raster) {
    this.samples = samples;
    this.order = order;
    this.raster = raster;
    this.model = raster.getSampleModel();
    this.bands = samples.count();
    this.reversed = Storage.isReversed(model);
  }

  /**
   * Packs {@code area} into {@code rows} at {@code start}, where each row takes {@code rowBytes}.
   */
  public void pack(Rectangle area, byte[] rows, int start, int rowBytes) {
    // Bytes are reordered fastest in long runs.
    if (model instanceof PixelInterleavedSampleModel pixels
        && raster.getDataBuffer() instanceof DataBufferByte
        && samples.areUnsigned(8)
        && pixels.getScanlineStride() == area.width * pixels.getPixelStride()
        && rowBytes == area.width * bands) {
      pack(area.x, area.y, area.width * area.height, rows, start);
      return;
    }
    for (int i = 0; i < area.height; i++) {
      pack(area.x, area.y + i, area.width, rows, start + i * rowBytes);
    }
  }

  /** Packs {@code count} pixels from ({@code x}, {@code y}) into {@code row} at {@code start}. */
  public void pack(int x, int y, int count, byte[] row, int start) {
    int modelX = x - raster.getSampleModelTranslateX();
    int modelY = y - raster.getSampleModelTranslateY();
    DataBuffer data = raster.getDataBuffer();
    if (model instanceof PixelInterleavedSampleModel pixels
        && data instanceof DataBufferByte bytes
        && samples.areUnsigned(8)) {
      packBytes(
          pixels,
          bytes.getData(),
          bytes.getOffset()
              + modelY * pixels.getScanlineStride()
              + modelX * pixels.getPixelStride(),
          count,
          row,
          start);
    } else if (model instanceof PixelInterleavedSampleModel pixels
        && Words.match(samples, data)
        && isDense(pixels)) {
      Words.write(
          data,
          data.getOffset() + pixels.getOffset(modelX, modelY),
          count * bands,
          ByteBuffer.wrap(row).order(order).position(start));
    } else if (model instanceof MultiPixelPackedSampleModel bits
        && data instanceof DataBufferByte bytes
        && samples.areUnsigned(bits.getPixelBitStride())
        && bits.getBitOffset(modelX) == 0) {
      packBits(
          bytes.getData(),
          bytes.getOffset() + bits.getOffset(modelX, modelY),
          (long) count * bits.getPixelBitStride(),
          row,
          start);
    } else if (model instanceof SinglePixelPackedSampleModel words
        && data instanceof DataBufferInt ints
        && samples.areUnsigned(8)) {
      packInts(
          words.getBitOffsets(),
          ints.getData(),
          ints.getOffset() + words.getOffset(modelX, modelY),
          count,
          row,
          start);
    } else if (model instanceof ComponentSampleModel components
        && data instanceof DataBufferLong longs
        && samples.areLongs()) {
      ByteBuffer out = ByteBuffer.wrap(row).order(order).position(start);
      for (int i = 0; i < count * bands; i++) {
        out.putLong(longs.getData()[components.getOffset(modelX + i / bands, modelY, i % bands)]);
      }
    } else {
      packAny(x, y, count, row, start);
    }
  }

  private boolean isDense(PixelInterleavedSampleModel pixels) {
    int[] offsets = pixels.getBandOffsets();
    for (int band = 0; band < bands; band++) {
      if (offsets[band] != band) {
        return false;
      }
    }
    return pixels.getPixelStride() == bands;
  }

  private void packBytes(
      PixelInterleavedSampleModel pixels, byte[] bytes, int at, int count, byte[] row, int start) {
    int step = pixels.getPixelStride();
    if (isDense(pixels)) {
      System.arraycopy(bytes, at, row, start, count * bands);
    } else if (reversed && step == bands) {
      Channels.reverse(bytes, at, row, start, count, bands);
    } else {
      int[] offsets = pixels.getBandOffsets();
      for (int band = 0; band < bands; band++) {
        for (int i = 0; i < count; i++) {
          row[start + i * bands + band] = bytes[at + i * step + offsets[band]];
        }
      }
    }
  }

  private static void packBits(byte[] bytes, int at, long bitCount, byte[] row, int start) {
    int length = (int) (bitCount + 7 >>> 3);
    System.arraycopy(bytes, at, row, start, length);
    row[start + length - 1] &= (byte) (0xff << (-bitCount & 7));
  }

  private void packInts(int[] shifts, int[] pixels, int at, int count, byte[] row, int start) {
    for (int band = 0; band < bands; band++) {
      int shift = shifts[band];
      for (int i = 0; i < count; i++) {
        row[start + i * bands + band] = (byte) (pixels[at + i] >>> shift);
      }
    }
  }

  private void packAny(int x, int y, int count, byte[] row, int start) {
    double[] values = raster.getPixels(x, y, count, 1, (double[]) null); // exact for every type
    row[start + (int) ((long) count * samples.bitsPerPixel() - 1 >>> 3)] = 0;
    long bit = 0;
    for (int i = 0, band = 0; i < values.length; i++, band = band + 1 == bands ? 0 : band + 1) {
      int depth = samples.bits()[band];
      Bits.put(row, start, bit, depth, order, bitsOf(values[i], depth));
      bit += depth;
    }
  }

  private long bitsOf(double value, int depth) {
    if (samples.format() == NumberKind.FLOAT) {
      return Floats.encode(value, depth);
    }
    return depth == Long.SIZE
        ? DataBufferLong.toLong(value, samples.format() == NumberKind.SIGNED)
        : (long) value;
  }
}
