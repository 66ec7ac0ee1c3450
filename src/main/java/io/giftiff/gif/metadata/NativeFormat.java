package io.giftiff.gif.metadata;

import java.util.Iterator;
import java.util.function.Function;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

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

  /**
   * A format's description. On the module path only the JDK's own provider may load that of a
   * native format, so it is asked.
   */
  public static IIOMetadataFormat describe(
      String asked, String nativeName, Function<String, IIOMetadataFormat> otherwise) {
    Iterator<ImageReaderSpi> providers =
        IIORegistry.getDefaultInstance().getServiceProviders(ImageReaderSpi.class, false);
    while (nativeName.equals(asked) && providers.hasNext()) {
      ImageReaderSpi provider = providers.next();
      if (provider.getClass().getName().startsWith("com.sun.imageio.plugins.gif.")) {
        return asked.equals(STREAM.formatName)
            ? provider.getStreamMetadataFormat(asked)
            : provider.getImageMetadataFormat(asked);
      }
    }
    return otherwise.apply(asked);
  }
}
