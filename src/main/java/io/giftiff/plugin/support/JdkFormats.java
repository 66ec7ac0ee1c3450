package io.giftiff.plugin.support;

import java.util.Iterator;
import java.util.function.Function;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/**
 * The descriptions of the JDK's native metadata formats, which are also ours. Their classes are not
 * exported, so the JDK's own providers are asked for them.
 */
public final class JdkFormats {
  private JdkFormats() {}

  /**
   * The description of a stream or image format.
   *
   * @param nativeName the one name that is looked up in the JDK
   * @param otherwise describes or refuses every other name
   */
  public static IIOMetadataFormat describe(
      String asked, String nativeName, Function<String, IIOMetadataFormat> otherwise) {
    Iterator<ImageReaderSpi> providers =
        IIORegistry.getDefaultInstance().getServiceProviders(ImageReaderSpi.class, false);
    while (nativeName.equals(asked) && providers.hasNext()) {
      ImageReaderSpi provider = providers.next();
      if (provider.getClass().getName().startsWith("com.sun.imageio.plugins.")) {
        if (asked.equals(provider.getNativeStreamMetadataFormatName())) {
          return provider.getStreamMetadataFormat(asked);
        }
        if (asked.equals(provider.getNativeImageMetadataFormatName())) {
          return provider.getImageMetadataFormat(asked);
        }
      }
    }
    return otherwise.apply(asked);
  }
}
