package io.giftiff.gif.imageio;

/** The JDK's two native formats for GIF, which are also ours. */
public enum NativeFormat {
  STREAM("javax_imageio_gif_stream_1.0", "com.sun.imageio.plugins.gif.GIFStreamMetadataFormat"),
  IMAGE("javax_imageio_gif_image_1.0", "com.sun.imageio.plugins.gif.GIFImageMetadataFormat");

  private final String formatName;
  private final String className;

  NativeFormat(String formatName, String className) {
    this.formatName = formatName;
    this.className = className;
  }

  public String formatName() {
    return formatName;
  }

  public String className() {
    return className;
  }
}
