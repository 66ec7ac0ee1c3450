package io.giftiff.picture;

/** How steps treat the colour of a pixel. Several {@link Photometric}s may be shown in one way. */
public enum ColorKind {
  /** Zero is black. */
  GRAY,
  /** Gray in which zero is white, as in a fax. */
  INVERTED_GRAY,
  RGB,
  /** An index into a list of colours. */
  PALETTE,
  CMYK,
  /** Inks other than CMYK. Only the first can be shown. */
  INKS,
  /** Three samples, such as YCbCr, that the picture's source can convert to RGB. */
  CODED,
  /** As {@link #CODED}, but the second and third samples are signed, as in CIE L*a*b*. */
  CODED_SIGNED_CHROMA;

  static ColorKind of(Samples samples) {
    boolean whole = samples.colors() == samples.photometric().colors();
    return switch (samples.photometric()) {
      case WHITE_IS_ZERO -> INVERTED_GRAY;
      case PALETTE -> PALETTE;
      case SEPARATED -> whole ? CMYK : INKS;
      case YCBCR, ICC_LAB -> whole ? CODED : GRAY;
      case CIE_LAB -> whole ? CODED_SIGNED_CHROMA : GRAY;
      default -> samples.colors() == 3 ? RGB : GRAY;
    };
  }

  /** The usual way to store this kind of colour. */
  Photometric photometric() {
    return switch (this) {
      case GRAY -> Photometric.BLACK_IS_ZERO;
      case INVERTED_GRAY -> Photometric.WHITE_IS_ZERO;
      case RGB -> Photometric.RGB;
      case PALETTE -> Photometric.PALETTE;
      case CMYK, INKS -> Photometric.SEPARATED;
      case CODED -> Photometric.YCBCR;
      case CODED_SIGNED_CHROMA -> Photometric.CIE_LAB;
    };
  }

  /** Whether it must be converted to RGB before it can be shown. */
  public boolean isCoded() {
    return this == CODED || this == CODED_SIGNED_CHROMA;
  }
}
