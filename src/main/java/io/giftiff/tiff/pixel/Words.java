package io.giftiff.tiff.pixel;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.DataBufferLong;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.nio.ByteBuffer;

/** Bulk copies between a row of bytes and a DataBuffer whose elements have the samples' type. */
final class Words {
  private Words() {}

  /** Whether a buffer's elements are of the samples' own size and kind, of 16 bits or more. */
  static boolean match(Samples samples, DataBuffer buffer) {
    boolean floats = samples.format() == NumberKind.FLOAT;
    return samples.isUniform()
        && switch (samples.depth()) {
          case 16 ->
              !floats && (buffer instanceof DataBufferUShort || buffer instanceof DataBufferShort);
          case 32 -> floats ? buffer instanceof DataBufferFloat : buffer instanceof DataBufferInt;
          case 64 -> floats ? buffer instanceof DataBufferDouble : buffer instanceof DataBufferLong;
          default -> false;
        };
  }

  /** Copies {@code count} samples from {@code row} to a buffer that {@linkplain #match matches}. */
  static void read(ByteBuffer row, DataBuffer to, int index, int count) {
    if (to instanceof DataBufferFloat floats) {
      row.asFloatBuffer().get(floats.getData(), index, count);
    } else if (to instanceof DataBufferDouble doubles) {
      row.asDoubleBuffer().get(doubles.getData(), index, count);
    } else if (to instanceof DataBufferInt ints) {
      row.asIntBuffer().get(ints.getData(), index, count);
    } else if (to instanceof DataBufferLong longs) {
      row.asLongBuffer().get(longs.getData(), index, count);
    } else {
      row.asShortBuffer().get(shorts(to), index, count);
    }
  }

  /** The reverse of {@link #read}. */
  static void write(DataBuffer from, int index, int count, ByteBuffer row) {
    if (from instanceof DataBufferFloat floats) {
      row.asFloatBuffer().put(floats.getData(), index, count);
    } else if (from instanceof DataBufferDouble doubles) {
      row.asDoubleBuffer().put(doubles.getData(), index, count);
    } else if (from instanceof DataBufferInt ints) {
      row.asIntBuffer().put(ints.getData(), index, count);
    } else if (from instanceof DataBufferLong longs) {
      row.asLongBuffer().put(longs.getData(), index, count);
    } else {
      row.asShortBuffer().put(shorts(from), index, count);
    }
  }

  static short[] shorts(DataBuffer buffer) {
    return buffer instanceof DataBufferUShort unsigned
        ? unsigned.getData()
        : ((DataBufferShort) buffer).getData();
  }
}
