package io.giftiff.tiff.directory;

/** The values of fields that a page's layout and samples depend on. */
public final class Codes {
  // Compression.
  public static final int UNCOMPRESSED = 1;
  public static final int CCITT_RLE = 2;
  public static final int GROUP_4 = 4;
  public static final int OLD_JPEG = 6;
  public static final int JPEG = 7;
  public static final int PACKBITS = 32773;
  public static final int LOG_LUV = 34676;
  public static final int LOG_LUV_24 = 34677;
  public static final int PIXTIFF_ZIP = 50013;

  // PlanarConfiguration.
  public static final int CHUNKY = 1;
  public static final int PLANAR = 2;

  // FillOrder.
  public static final int HIGH_BIT_FIRST = 1;
  public static final int LOW_BIT_FIRST = 2;

  // InkSet.
  public static final int CMYK_INKS = 1;

  private Codes() {}
}
