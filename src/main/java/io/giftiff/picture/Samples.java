package io.giftiff.picture;

import java.util.Arrays;

/**
 * How one pixel is stored.
 *
 * @param bits each sample's depth
 * @param extras what each sample after the colour's is, as the ExtraSamples tag has it
 */
public record Samples(Photometric photometric, NumberKind format, int[] bits, int[] extras) {
  public static final int UNSPECIFIED = 0;
  public static final int ASSOCIATED_ALPHA = 1;
  public static final int UNASSOCIATED_ALPHA = 2;

  /** A pixel of {@code count} samples that all have {@code depth} bits. */
  public static Samples uniform(
      Photometric photometric, NumberKind format, int count, int depth, int... extras) {
    int[] bits = new int[count];
    Arrays.fill(bits, depth);
    return new Samples(photometric, format, bits, extras);
  }

  public int count() {
    return bits.length;
  }

  /** How many samples make the colour. */
  public int colors() {
    return bits.length - extras.length;
  }

  /** The greatest depth. */
  public int depth() {
    int depth = 0;
    for (int one : bits) {
      depth = Math.max(depth, one);
    }
    return depth;
  }

  public int bitsPerPixel() {
    int sum = 0;
    for (int one : bits) {
      sum += one;
    }
    return sum;
  }

  public boolean isUniform() {
    return bitsPerPixel() == depth() * count();
  }

  /** Whether all samples are unsigned and have {@code depth} bits. */
  public boolean areUnsigned(int depth) {
    return format == NumberKind.UNSIGNED && bits[0] == depth && isUniform();
  }

  /** Whether all samples are 64-bit integers, signed or not. */
  public boolean areLongs() {
    return format != NumberKind.FLOAT && bits[0] == Long.SIZE && isUniform();
  }

  /** The index of the first alpha sample, or -1. */
  public int alpha() {
    for (int i = 0; i < extras.length; i++) {
      if (extras[i] != UNSPECIFIED) {
        return colors() + i;
      }
    }
    return -1;
  }

  public boolean isPremultiplied() {
    return alpha() >= 0 && extras[alpha() - colors()] == ASSOCIATED_ALPHA;
  }

  public Samples as(Photometric other) {
    return new Samples(other, format, bits, extras);
  }

  public Samples as(NumberKind other) {
    return new Samples(photometric, other, bits, extras);
  }
}
