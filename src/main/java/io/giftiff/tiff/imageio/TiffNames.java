package io.giftiff.tiff.imageio;

/** The names that the JDK's TIFF plugin answers to, and so do we. */
final class TiffNames {
  static final String[] FORMATS = {"tif", "TIF", "tiff", "TIFF"};
  static final String[] SUFFIXES = {"tif", "tiff"};
  static final String[] MIME_TYPES = {"image/tiff", "image/x-tiff"};

  private TiffNames() {}
}
