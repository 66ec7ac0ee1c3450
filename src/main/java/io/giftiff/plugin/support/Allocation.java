package io.giftiff.plugin.support;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.lang.ref.Reference;
import java.util.Hashtable;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/** Allocates the memory whose size a file dictates, after checking that size against the limits. */
public final class Allocation {
  /** The longest array that every JVM can make. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  /** Keeps the compiler from dropping a trial allocation. */
  @SuppressWarnings("UnusedVariable")
  private static volatile byte @Nullable [] trial;

  /** What a large allocation must leave free. G1 needs free regions of about 1/2048 of the heap. */
  private static final int HEADROOM =
      (int) Math.max(2 << 20, Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 512));

  private Allocation() {}

  /** A blank image, if the limits and Java's arrays allow it. */
  public static BufferedImage image(
      ImageTypeSpecifier type, long width, long height, Limits limits, String what)
      throws LimitException {
    return image(type.getColorModel(), raster(type.getSampleModel(), width, height, limits, what));
  }

  /** An image that shares {@code raster}. */
  public static BufferedImage image(ColorModel colors, WritableRaster raster) {
    return image(colors, raster, null);
  }

  /** The same, with {@code properties}. */
  public static BufferedImage image(
      ColorModel colors, WritableRaster raster, @Nullable Hashtable<String, Object> properties) {
    return raster.getTransferType() == DataBuffer.TYPE_SHORT
        ? SignedImage.of(colors, raster, properties)
        : new BufferedImage(colors, raster, colors.isAlphaPremultiplied(), properties);
  }

  /**
   * A blank raster that is laid out like {@code model}, if {@code limits} and Java's arrays allow
   * it. A refusal calls it {@code what}.
   */
  public static WritableRaster raster(
      SampleModel model, long width, long height, Limits limits, String what)
      throws LimitException {
    int elementBits = DataBuffer.getDataTypeSize(model.getDataType());
    long rowBits =
        width
            * (model instanceof MultiPixelPackedSampleModel packed
                ? packed.getPixelBitStride()
                : (long) model.getNumDataElements() * elementBits);
    long elements = product((rowBits + elementBits - 1) / elementBits, height);
    long bytes = product(elements, elementBits / 8);
    // The words of a refusal are put together only for one, since small frames would feel the cost.
    if (bytes > limits.get(Limits.Kind.IMAGE_BYTES)
        || elements > MAX_ARRAY
        || product(width, height) > MAX_ARRAY
        || rowBits > MAX_ARRAY) {
      check(limits, bytes, withSize(what, width, height));
      throw tooLong(withSize(what, width, height));
    }
    SampleModel sized = model.createCompatibleSampleModel((int) width, (int) height);
    try {
      byte[] headroom = headroomBeside(bytes);
      try {
        return Raster.createWritableRaster(sized, null);
      } finally {
        Reference.reachabilityFence(headroom);
      }
    } catch (OutOfMemoryError e) {
      throw noRoom(withSize(what, width, height));
    }
  }

  private static String withSize(String what, long width, long height) {
    return what + " (" + width + "x" + height + ")";
  }

  /**
   * Refuses a buffer of {@code bytes} that is over the limit on an image. A refusal calls it {@code
   * what}.
   */
  public static void check(Limits limits, long bytes, String what) throws LimitException {
    LimitChecks.check(limits, Limits.Kind.IMAGE_BYTES, bytes, what);
  }

  /** A blank buffer, if the limits and Java's arrays allow it. */
  public static byte[] bytes(long length, Limits limits, String what) throws LimitException {
    check(limits, length, what);
    if (length > MAX_ARRAY) {
      throw tooLong(what);
    }
    return guarded((int) length, what);
  }

  /** Fails unless the heap has room for working buffers. It costs nothing while room is plenty. */
  public static void requireFree(long bytes, String what) throws LimitException {
    // Garbage counts as used, so only a trial can tell that there is no room.
    if (unusedHeap() < 4 * bytes) {
      trial = guarded((int) Math.min(bytes, MAX_ARRAY), what);
      trial = null;
    }
  }

  /** Multiplies sizes without overflow: a product too large for a long is over every limit. */
  public static long product(long a, long b) {
    return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? Long.MAX_VALUE : a * b;
  }

  private static byte[] guarded(int length, String what) throws LimitException {
    try {
      byte[] headroom = headroomBeside(length);
      try {
        return new byte[length];
      } finally {
        Reference.reachabilityFence(headroom);
      }
    } catch (OutOfMemoryError e) {
      throw noRoom(what);
    }
  }

  /**
   * Memory to hold while {@code bytes} are allocated, or null if they cannot fill the heap. An
   * array that only just fits would otherwise make the next small allocation fail, outside any
   * guard.
   */
  private static byte @Nullable [] headroomBeside(long bytes) {
    return bytes >= HEADROOM && unusedHeap() < bytes + 4L * HEADROOM ? new byte[HEADROOM] : null;
  }

  private static long unusedHeap() {
    Runtime heap = Runtime.getRuntime();
    return heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
  }

  /** An array within the limits can still fail, if the rest of the program has filled the heap. */
  private static LimitException noRoom(String what) {
    return new LimitException(
        Limits.Kind.IMAGE_BYTES, what + " does not fit in the free heap; raise it with -Xmx");
  }

  private static LimitException tooLong(String what) {
    return new LimitException(
        Limits.Kind.IMAGE_BYTES,
        what + " is too large for one Java array; read it in parts, with a source region");
  }
}
