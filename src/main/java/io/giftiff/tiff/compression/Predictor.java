package io.giftiff.tiff.compression;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.pixel.Bits;
import io.giftiff.tiff.pixel.Channels;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;

/**
 * Stores each sample as its difference from the pixel to its left: TIFF 6.0 section 14, and for
 * floats Technical Note 3. It works in place, on one coded row in the file's byte order, and on one
 * thread.
 */
public final class Predictor {
  public static final int NONE = 1;
  public static final int HORIZONTAL = 2;
  public static final int FLOAT = 3;

  private static final int EVEN_BYTES = 0x00ff00ff;
  private static final long LOW_BYTES = 0x00ff00ff00ff00ffL;
  private static final long EACH_SHORT = 0x0001000100010001L;
  private static final long LOW_SHORTS = 0x0000ffff0000ffffL;

  /** The words in a block of {@link #subtractBytes}: few enough for the L1 cache. */
  private static final int MOST_WORDS = 1024;

  private static final long[] NO_WORDS = {};

  private final int code;
  private final int depth;
  private final int stride;
  private final int count;
  private final ByteOrder order;
  private long[] words = NO_WORDS;
  private long[] lefts = NO_WORDS;

  /**
   * The predictor {@code code} for {@code plane} of {@code layout}, whose samples have one depth.
   */
  public Predictor(int code, Layout layout, int plane) {
    this.code = code;
    this.depth = layout.samples().bits()[plane];
    this.stride = layout.planar() ? 1 : layout.samples().count();
    this.count = (int) Math.min(Integer.MAX_VALUE, (long) layout.codedWidth(plane) * stride);
    this.order = layout.order();
  }

  /** A page's Predictor value, or {@link #NONE} where it has no effect. */
  public static int codeOf(Directory directory, Compression compression, Layout layout)
      throws IOException {
    long code = directory.integer(Tags.PREDICTOR, NONE);
    if (code == NONE) {
      return NONE;
    }
    if (!compression.takesPredictor()) {
      directory.report(
          TiffRule.PREDICTOR_UNUSED,
          Tags.PREDICTOR,
          "a predictor is named, but has no effect with " + compression.title() + " compression");
      return NONE;
    }
    if (!suits(code, layout.samples()) || layout.isSubsampled(0)) {
      throw directory.unsupported(Tags.PREDICTOR, "predictor " + code + " on these samples");
    }
    Samples samples = layout.samples();
    if (code == FLOAT ? samples.format() != NumberKind.FLOAT : !isCommon(code, samples)) {
      directory.report(
          TiffRule.PREDICTOR_UNSUITED,
          Tags.PREDICTOR,
          code == FLOAT
              ? "the floating-point predictor is used on integers, which libtiff refuses"
              : "the horizontal predictor is used on "
                  + samples.depth()
                  + " bits, which libtiff refuses");
    }
    return (int) code;
  }

  /** Whether the predictor {@code code} is defined for {@code samples}. */
  public static boolean suits(long code, Samples samples) {
    return code == NONE
        || samples.isUniform() && (code == HORIZONTAL || code == FLOAT && samples.depth() % 8 == 0);
  }

  /** Whether {@code code} is none, or is horizontal at one of the depths that libtiff supports. */
  public static boolean isCommon(long code, Samples samples) {
    return code == NONE
        || code == HORIZONTAL
            && samples.isUniform()
            && samples.depth() >= 8
            && Integer.bitCount(samples.depth()) == 1;
  }

  /** Turns differences into samples. */
  public void undo(byte[] row, int start) {
    if (code == FLOAT) {
      addBytes(row, start, start + count * (depth / 8));
      regroup(row, start, false);
    } else if (code == HORIZONTAL && depth == 8) {
      addBytes(row, start, start + count);
    } else if (code == HORIZONTAL && depth == 16) {
      addShorts(row, start, start + 2 * count);
    } else if (code == HORIZONTAL && depth == 32) {
      IntBuffer ints = ints(row, start);
      for (int i = stride; i < count; i++) {
        ints.put(i, ints.get(i) + ints.get(i - stride));
      }
    } else if (code == HORIZONTAL) {
      for (long i = stride; i < count; i++) {
        Bits.put(
            row,
            start,
            i * depth,
            depth,
            order,
            sample(row, start, i) + sample(row, start, i - stride));
      }
    }
  }

  /** Turns samples into differences. */
  public void apply(byte[] row, int start) {
    if (code == FLOAT) {
      regroup(row, start, true);
      subtractBytes(row, start, start + count * (depth / 8));
    } else if (code == HORIZONTAL && depth == 8) {
      subtractBytes(row, start, start + count);
    } else if (code == HORIZONTAL && depth == 16) {
      subtractShorts(row, start, start + 2 * count);
    } else if (code == HORIZONTAL && depth == 32) {
      IntBuffer ints = ints(row, start);
      for (int i = count - 1; i >= stride; i--) {
        ints.put(i, ints.get(i) - ints.get(i - stride));
      }
    } else if (code == HORIZONTAL) {
      for (long i = count - 1L; i >= stride; i--) {
        Bits.put(
            row,
            start,
            i * depth,
            depth,
            order,
            sample(row, start, i) - sample(row, start, i - stride));
      }
    }
  }

  private IntBuffer ints(byte[] row, int start) {
    return ByteBuffer.wrap(row).order(order).position(start).asIntBuffer();
  }

  private long sample(byte[] row, int start, long index) {
    return Bits.get(row, start, index * depth, depth, order);
  }

  /**
   * The usual strides have loops of their own. Loading a byte just after storing the one beside it
   * takes six times as long on AMD's Zen 5.
   */
  private void addBytes(byte[] row, int start, int end) {
    int done =
        switch (stride) {
          case 1 -> addSingles(row, start, end);
          case 3 -> addTriples(row, start, end);
          case 4 -> addQuadruples(row, start, end);
          default -> start;
        };
    for (int i = Math.max(done, start + stride); i < end; i++) {
      row[i] += row[i - stride];
    }
  }

  /** Undoes a stride of 1, eight bytes at a time, and returns where it stopped. */
  private static int addSingles(byte[] row, int start, int end) {
    int i = start;
    for (long left = 0; i <= end - Long.BYTES; i += Long.BYTES) {
      long word = Bits.word(row, i);
      long odd = word >>> Byte.SIZE & LOW_BYTES;
      // The product adds each pair of bytes to all the pairs above it.
      long oddSums = ((word & LOW_BYTES) + odd + left) * EACH_SHORT;
      left = oddSums >>> 48 & 0xff;
      Bits.putWord(row, i, oddSums - odd & LOW_BYTES | (oddSums & LOW_BYTES) << Byte.SIZE);
    }
    return i;
  }

  /** Works from a copy, so that no load is beside a store. */
  private static int addTriples(byte[] row, int start, int end) {
    byte[] differences = Buffers.borrow(end - start);
    System.arraycopy(row, start, differences, 0, end - start);
    Channels.accumulate(differences, 0, row, start, (end - start) / 3, /* reversed= */ false);
    Buffers.release(differences);
    return end;
  }

  /** Sums the even and the odd bytes separately, which leaves room for their carries. */
  private static int addQuadruples(byte[] row, int start, int end) {
    int even = 0;
    int odd = 0;
    for (int i = start; i < end; i += Integer.BYTES) {
      int pixel = (int) Views.INTS.get(row, i);
      even = even + (pixel & EVEN_BYTES) & EVEN_BYTES;
      odd = odd + (pixel & ~EVEN_BYTES) & ~EVEN_BYTES;
      Views.INTS.set(row, i, even | odd);
    }
    return end;
  }

  /** From the right, in blocks of words, which the compiler subtracts by vector instructions. */
  private void subtractBytes(byte[] row, int start, int end) {
    int i = end;
    if (words.length == 0) {
      words = new long[Math.min(MOST_WORDS, (end - start) / Long.BYTES)];
      lefts = new long[words.length];
    }
    for (int n; (n = Math.min(words.length, (i - start - stride) / Long.BYTES)) > 0; ) {
      i -= n * Long.BYTES;
      LongBuffer block = Bits.words(row, i, n * Long.BYTES).get(0, words, 0, n);
      Bits.words(row, i - stride, n * Long.BYTES).get(lefts, 0, n);
      subtractBytes(words, lefts, n);
      block.put(words, 0, n);
    }
    for (i--; i >= start + stride; i--) {
      row[i] -= row[i - stride];
    }
  }

  private static void subtractBytes(long[] words, long[] lefts, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = subtractLanes(words[i], lefts[i], 0x8080808080808080L);
    }
  }

  private void addShorts(byte[] row, int start, int end) {
    int i = start;
    if (stride == 1) {
      // Four samples at a time, in two sets of lanes that leave room for carries.
      for (long left = 0; i <= end - Long.BYTES; i += Long.BYTES) {
        long word = shortsAt(row, i);
        long odd = word >>> 16 & LOW_SHORTS;
        long pairs = (word & LOW_SHORTS) + odd + left;
        long oddSums = pairs + (pairs << 32);
        left = oddSums >>> 32 & 0xffff;
        putShorts(row, i, oddSums - odd & LOW_SHORTS | (oddSums & LOW_SHORTS) << 16);
      }
    }
    for (i = Math.max(i, start + 2 * stride); i < end; i += 2) {
      putShort(row, i, shortAt(row, i) + shortAt(row, i - 2 * stride));
    }
  }

  private void subtractShorts(byte[] row, int start, int end) {
    int i = end;
    for (; i - Long.BYTES >= start + 2 * stride; i -= Long.BYTES) {
      putShorts(
          row,
          i - Long.BYTES,
          subtractLanes(
              shortsAt(row, i - Long.BYTES),
              shortsAt(row, i - Long.BYTES - 2 * stride),
              0x8000800080008000L));
    }
    for (i -= 2; i >= start + 2 * stride; i -= 2) {
      putShort(row, i, shortAt(row, i) - shortAt(row, i - 2 * stride));
    }
  }

  /** {@code a - b} in each lane. The lanes' {@code highBits} stop borrows between them. */
  private static long subtractLanes(long a, long b, long highBits) {
    return (a | highBits) - (b & ~highBits) ^ (a ^ ~b) & highBits;
  }

  private long shortsAt(byte[] row, int at) {
    return inOrder(Bits.word(row, at));
  }

  private void putShorts(byte[] row, int at, long shorts) {
    Bits.putWord(row, at, inOrder(shorts));
  }

  private int shortAt(byte[] row, int at) {
    return (int) inOrder((char) Views.SHORTS.get(row, at));
  }

  private void putShort(byte[] row, int at, int value) {
    Views.SHORTS.set(row, at, (char) inOrder(value));
  }

  /** Swaps the bytes of each short, if the file is big-endian. */
  private long inOrder(long shorts) {
    return order == ByteOrder.BIG_ENDIAN ? Bits.swapShorts(shorts) : shorts;
  }

  /** The float predictor keeps all the samples' high bytes first, then the next, and so on. */
  private void regroup(byte[] row, int start, boolean intoPlanes) {
    int size = depth / 8;
    byte[] copy = Buffers.borrow(count * size);
    System.arraycopy(row, start, copy, 0, count * size);
    for (int plane = 0; plane < size; plane++) {
      int inSample = order == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane;
      for (int i = 0; i < count; i++) {
        int planar = plane * count + i;
        int interleaved = i * size + inSample;
        row[start + (intoPlanes ? planar : interleaved)] = copy[intoPlanes ? interleaved : planar];
      }
    }
    Buffers.release(copy);
  }

  /** A class of its own, since making the handles takes time and most pages need neither. */
  private static final class Views {
    static final VarHandle SHORTS =
        MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle INTS =
        MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  }
}
