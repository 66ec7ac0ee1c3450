package io.giftiff.picture;

/** What the first samples of a pixel mean. */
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
  /** Three samples, such as YCbCr, that the picture's source knows how to turn into RGB. */
  CODED,
  /** As {@link #CODED}, but the second and third samples are signed, as in CIE L*a*b*. */
  CODED_SIGNED_CHROMA
}
