package io.giftiff.picture;

import org.jspecify.annotations.Nullable;

/** What a pixel's first samples mean. */
public enum Photometric {
  WHITE_IS_ZERO(0, 1),
  BLACK_IS_ZERO(1, 1),
  RGB(2, 3),
  PALETTE(3, 1),
  MASK(4, 1),
  SEPARATED(5, 4),
  YCBCR(6, 3),
  CIE_LAB(8, 3),
  ICC_LAB(9, 3),
  CFA(32803, 1),
  LINEAR_RAW(34892, 3);

  private final int code;
  private final int colors;

  Photometric(int code, int colors) {
    this.code = code;
    this.colors = colors;
  }

  /** The photometric with a {@code code}, if we know it. */
  public static @Nullable Photometric of(long code) {
    for (Photometric photometric : values()) {
      if (photometric.code == code) {
        return photometric;
      }
    }
    return null;
  }

  public int code() {
    return code;
  }

  /** How many samples a colour usually takes. */
  public int colors() {
    return colors;
  }
}
