package io.giftiff.tiff;

/** The compressions that a TIFF can be written with. All but {@link #JPEG} are lossless. */
public enum TiffCompression {
  NONE(1),
  /** Run lengths of bytes, which every baseline reader knows. */
  PACKBITS(32773),
  LZW(5),
  /** zlib's format, under the code that Adobe registered for it. */
  DEFLATE(8),
  /** Zstandard, which needs the optional library aircompressor. */
  ZSTD(50000),
  /** Modified Huffman run lengths, for one bit a pixel. */
  CCITT_RLE(2),
  /** CCITT Group 3 (T.4), for one bit a pixel. */
  G3(3),
  /** CCITT Group 4 (T.6), for one bit a pixel. */
  G4(4),
  /** For one to four samples of 8 bits, without a palette. */
  JPEG(7);

  private final int code;

  TiffCompression(int code) {
    this.code = code;
  }

  /** The value of the Compression tag. */
  public int code() {
    return code;
  }
}
