package io.giftiff.gif.imageio;

/** The format names, suffixes and MIME types, which are those of the JDK's GIF plugin. */
final class GifNames {
  static final String[] FORMATS = {"gif", "GIF"};
  static final String[] SUFFIXES = {"gif"};
  static final String[] MIME_TYPES = {"image/gif"};

  private GifNames() {}
}
