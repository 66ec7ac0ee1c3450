package io.giftiff.jdk;

import io.giftiff.color.ArgbRows;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Says in a word how much of an image is left in one that was read back. */
final class Likeness {
  /** What rounding may cost a channel on its way through YCbCr or Lab. */
  private static final int MEAN_ERROR = 2;

  private Likeness() {}

  /** "exact" if the samples are the same, "alike" if only the look is, or else "changed". */
  static String of(Write.Expected expected, BufferedImage read) {
    if (ofSamples(expected, read).equals("exact")) {
      return "exact";
    }
    return ofLook(expected, read);
  }

  static String ofSamples(Write.Expected expected, BufferedImage read) {
    return Arrays.equals(expected.samples(), Pictures.samples(read.getRaster()))
        ? "exact"
        : "changed";
  }

  static String ofLook(Write.Expected expected, BufferedImage read) {
    int[] wanted = expected.colors();
    int[] found = ArgbRows.of(read).readAll();
    if (wanted.length != found.length) {
      return "changed";
    }
    long error = 0;
    for (int i = 0; i < wanted.length; i++) {
      boolean bothClear = (wanted[i] | found[i]) >>> 24 == 0;
      for (int shift = 0; !bothClear && shift < Integer.SIZE; shift += Byte.SIZE) {
        error += Math.abs((wanted[i] >>> shift & 0xff) - (found[i] >>> shift & 0xff));
      }
    }
    return error <= 3L * MEAN_ERROR * wanted.length ? "alike" : "changed";
  }
}
