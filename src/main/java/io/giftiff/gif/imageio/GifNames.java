package io.giftiff.gif.imageio;

/** The names that the JDK's GIF plugin answers to, and so do we. */
final class GifNames {
  static final String[] FORMATS = {"gif", "GIF"};
  static final String[] SUFFIXES = {"gif"};
  static final String[] MIME_TYPES = {"image/gif"};

  private GifNames() {}
}
