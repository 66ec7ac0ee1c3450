package io.giftiff.plugin.support;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/**
 * The descriptions of the native metadata formats that we share with other plugins. The JDK does
 * not export its classes for them, so each format's own provider is asked.
 */
public final class BorrowedFormats {
  private BorrowedFormats() {}

  /**
   * The description of a stream or image format.
   *
   * @param shared the names that are looked up in other plugins
   * @param otherwise describes or refuses every other name
   */
  public static IIOMetadataFormat describe(
      String asked, List<String> shared, Function<String, IIOMetadataFormat> otherwise) {
    Iterator<ImageReaderSpi> providers =
        IIORegistry.getDefaultInstance().getServiceProviders(ImageReaderSpi.class, false);
    while (asked != null && shared.contains(asked) && providers.hasNext()) {
      ImageReaderSpi provider = providers.next();
      if (!Providers.VENDOR.equals(provider.getVendorName())) {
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
