package io.giftiff.gif.imageio;

/** The names of the format and of its native metadata, which are those of the JDK's GIF plugin. */
public final class GifNames {
  public static final String STREAM_TREE = "javax_imageio_gif_stream_1.0";
  static final String STREAM_TREE_CLASS = "com.sun.imageio.plugins.gif.GIFStreamMetadataFormat";
  static final String IMAGE_TREE = "javax_imageio_gif_image_1.0";
  static final String IMAGE_TREE_CLASS = "com.sun.imageio.plugins.gif.GIFImageMetadataFormat";

  static final String[] FORMATS = {"gif", "GIF"};
  static final String[] SUFFIXES = {"gif"};
  static final String[] MIME_TYPES = {"image/gif"};

  private GifNames() {}
}
