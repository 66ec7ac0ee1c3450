package io.giftiff.gif;

/** What the reader's and the writer's providers say alike. */
final class GifProviders {
  static final String[] NAMES = {"gif", "GIF"};
  static final String[] SUFFIXES = {"gif"};
  static final String[] MIME_TYPES = {"image/gif"};

  private GifProviders() {}
}
